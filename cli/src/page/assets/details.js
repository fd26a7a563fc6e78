// The line that says what is pointed at.

function describeCell(cell) {
  const [label, meaning] = data.cells[cell];
  const pin = pinOf(cell);
  const what = label ? `${meaning}${regionsOver(cell)}` : pin.isTaken ? pin.job : "free";
  const state = isSent[cell] ? (lit[cell] ? "on" : "off") : "never sent, as the layout uses nothing there";
  return [`D${cell + 1}`, `pin ${bothNames(pin)}`, `common ${bothNames(commonOf(cell))}`, what, state].join(" · ");
}

function regionsOver(cell) {
  const matrix = data.elements.find((element) => element.kind === "matrix" && element.cells.includes(cell));
  if (!matrix) return "";
  const index = matrix.cells.indexOf(cell);
  const x = index % matrix.width;
  const y = Math.floor(index / matrix.width);
  const covers = (region) => x >= region.x && x < region.x + region.width && y >= region.y && y < region.y + region.height;
  return matrix.regions.filter(covers).map((region) => `, in ${region.name}`).join("");
}

function describeField(owners) {
  const { name, bit, doc } = fieldOf(owners[0]);
  if (!bit) return name === "address" ? "The chip's address" : "A bit that is the same in every frame";
  const bits = owners.map((owner) => fieldOf(owner).bit).join(", ");
  return [`Control bit${owners.length > 1 ? "s" : ""} ${bits}`, settingOf(name), doc].filter(Boolean).join(" · ");
}

function showDetails() {
  if (pointed.length === 0) return;
  byId("details").textContent = isCell(pointed[0]) ? pointed.map(describeCell).join("  |  ") : describeField(pointed);
}

for (const event of ["point", "change", "controls"]) on(event, showDetails);
