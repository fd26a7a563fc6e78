// Draws the page.

document.title = `${data.title} · lcd-layout`;
byId("title").textContent = data.title;
byId("chip").textContent = data.chip;
byId("doc").textContent = data.doc;

drawGlass();
drawPinTable();
drawTransfers();
drawKeys();
drawWiring();
drawFonts();
startEditor();

const segmentCells = allCells.filter((cell) => !pinOf(cell).isTaken);
byId("all-on").addEventListener("click", () => setCells(segmentCells, () => true));
byId("all-off").addEventListener("click", () => setCells(segmentCells, () => false));
byId("undo").addEventListener("click", () => showGiven());

if (data.timeline) {
  startTimeline(data.timeline);
} else {
  showDarkened(data.darkenedBy);
  showGiven(new Set(data.lit));
  emit("controls");
}
