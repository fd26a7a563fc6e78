// The slider through a recording.

function startTimeline({ moments, leftOut, remarks }) {
  const slider = byId("slider");
  slider.max = moments.length - 1;
  slider.value = slider.max;
  slider.addEventListener("input", () => showMoment(moments, Number(slider.value)));
  byId("timeline").hidden = false;
  byId("transfers-note").append(" They are what our driver would send for this state, and not the recorded bytes.");
  byId("remarks").hidden = remarks.length === 0;
  for (const remark of remarks) byId("remarks").appendChild(document.createElement("li")).textContent = remark;
  if (leftOut > 0) byId("doc").append(` The recording has ${leftOut} more changes than this page holds.`);
  if (moments.length > 0) showMoment(moments, moments.length - 1);
}

// Each moment holds only what it changes, so all up to it are played.
function showMoment(moments, index) {
  const picture = new Uint8Array(data.cells.length);
  controls.clear();
  for (const moment of moments.slice(0, index + 1)) {
    for (const cell of moment.flips) picture[cell] ^= 1;
    for (const [name, value] of moment.controls) controls.set(name, value);
  }
  const { place, news, darkenedBy } = moments[index];
  byId("moment").textContent = `${index + 1} of ${moments.length}, at ${place}`;
  byId("slider").ariaValueText = byId("moment").textContent;
  byId("news").textContent = news.join(" · ");
  showDarkened(darkenedBy);
  showGiven(new Set(allCells.filter((cell) => picture[cell])));
  emit("controls");
}
