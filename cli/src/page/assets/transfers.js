// The transfers. A bit is its level with all cells dark, inverted while its cell is lit.

// For each transfer, the elements of its bits and of its words.
const transferNodes = [];

function levelOf(transfer, index) {
  const owner = transfer.owners[index];
  const dark = Number(transfer.dark[index]);
  if (isCell(owner)) return dark ^ lit[owner];
  const { name, highAt } = fieldOf(owner);
  return data.timeline && highAt && controls.has(name) ? Number(highAt.includes(controls.get(name))) : dark;
}

function chunks(items, size) {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, index) => items.slice(index * size, (index + 1) * size));
}

// As the `wire` format writes them.
function wordsOf(transfer) {
  const levels = transfer.owners.map((_, index) => levelOf(transfer, index));
  if (transfer.wordBits === 0) return [levels.join("")];
  return chunks(levels, transfer.wordBits).map((bits) => {
    const nibbles = chunks(data.isLowestFirst ? bits.reverse() : bits, 4);
    return nibbles.map((nibble) => parseInt(nibble.join(""), 2).toString(16).toUpperCase()).join("");
  });
}

function drawTransfers() {
  const panel = byId("transfers");
  byId("transfers-note").textContent = data.hasWires ? "Bits are in the order of the clock." : "Each word's highest bit is first.";
  if (data.inferred.length > 0) byId("transfers-note").append(make("strong", "", ` Inferred, and not confirmed: ${data.inferred.join(", ")}.`));
  panel.classList.toggle("large", data.cells.length > MANY_CELLS);
  for (const transfer of data.transfers) {
    const bits = transfer.owners.map(drawBit);
    const words = chunks(bits, transfer.wordBits || 8).map((group) => make("span", "word", ...group));
    if (!data.hasWires) chunks(transfer.owners, transfer.wordBits).forEach((owners, index) => labelWord(words[index], index, owners));
    const label = transfer.label ? [make("b", "", transfer.label)] : [];
    const caption = make("span", "caption", transfer.caption);
    const node = make("div", "transfer", ...label, ...words, ...drawFields(transfer), caption);
    node.style.setProperty("--bits", bits.length);
    panel.append(node);
    transferNodes.push({ bits, words });
  }
  const isStop = (owner) => isCell(owner) || fieldOf(owner).bit;
  operate(panel, data.transfers.flatMap(({ owners }) => owners.filter(isStop).map((owner) => [owner])), 8);
  on("change", showBits);
  on("controls", showBits);
}

// A word of memory has its index, and the pins and commons whose cells it holds.
function labelWord(node, index, owners) {
  const cells = owners.filter(isCell);
  const span = (all, lineOf) => {
    const used = all.filter((line) => cells.some((cell) => lineOf(cell) === line));
    return used.length > 1 ? `${used[0].name}–${used.at(-1).name}` : used[0]?.name;
  };
  const lines = [span(data.pins, pinOf), data.commons.length > 1 && span(data.commons, commonOf)];
  node.prepend(make("span", "word-label", [`word ${index}`, ...lines].filter(Boolean).join(" · ")));
}

function drawBit(owner) {
  if (isCell(owner)) return tie(make("span", "bit cell"), [owner]);
  return tie(make("span", fieldOf(owner).bit ? "bit control" : "bit fixed"), [owner]);
}

// A tag for each control that has bits in the transfer.
function drawFields(transfer) {
  const ownersByName = new Map();
  for (const owner of new Set(transfer.owners.filter((owner) => !isCell(owner) && fieldOf(owner).bit))) {
    const { name } = fieldOf(owner);
    ownersByName.set(name, [...(ownersByName.get(name) ?? []), owner]);
  }
  return [...ownersByName].map(([name, owners]) => {
    const tag = make("span", "field");
    on("controls", () => (tag.textContent = settingOf(name)));
    return tie(tag, owners);
  });
}

const settingOf = (name) => (controls.has(name) ? `${name} = ${controls.get(name)}` : name);

function showBits() {
  const lines = data.transfers.map((transfer, number) => {
    const nodes = transferNodes[number];
    const words = wordsOf(transfer);
    const line = [transfer.label, ...words].join(" ").trim();
    if (line === nodes.line) return line;
    nodes.line = line;
    nodes.bits.forEach((node, index) => {
      const text = String(levelOf(transfer, index));
      if (node.textContent !== text) node.textContent = text;
    });
    if (transfer.wordBits > 0) nodes.words.forEach((node, index) => (node.dataset.hex = words[index]));
    return line;
  });
  byId("wire").textContent = lines.join("\n");
}
