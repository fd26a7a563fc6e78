// The keys that the layout names, where the chip's scan lines cross.

function drawKeys() {
  if (!data.keys) return;
  const { outputs, inputs, named } = data.keys;
  const grid = byId("keys");
  grid.style.gridTemplateColumns = `repeat(${inputs.length + 1}, max-content)`;
  grid.append(...["", ...inputs].map((line) => make("b", "", line)));
  outputs.forEach((output, row) => {
    grid.append(make("b", "", output));
    inputs.forEach((input, column) => grid.append(drawKey(named, row * inputs.length + column + 1, `${output}.${input}`)));
  });
  byId("keys-section").hidden = false;
}

function drawKey(named, number, lines) {
  const key = named.find((one) => one.number === number);
  const node = make("span", key ? "key" : "free", make("small", "", `KD${number} `), key?.name ?? "");
  const meaning = [`KD${number}`, lines, key ? `key ${key.name}` : "no key of the layout", key?.doc].filter(Boolean).join(" · ");
  const drawn = document.querySelector(".artwork")?.shadowRoot.querySelectorAll(`[data-key="${number}"]`) ?? [];
  for (const each of [node, ...drawn]) {
    each.addEventListener("pointerenter", () => {
      pointAt([], null);
      byId("details").textContent = meaning;
    });
  }
  return node;
}
