// Which cells are lit, and what is pointed at. The panels only listen to this.
//
// An owner is what decides a bit: a cell's index, or a number from -1 down for one of `data.fields`.

const data = JSON.parse(byId("data").textContent);
const allCells = data.cells.map((_, cell) => cell);
const lit = new Uint8Array(data.cells.length);
const isSent = new Uint8Array(data.cells.length);
const controls = new Map(data.controls);

const isCell = (owner) => owner >= 0;
const fieldOf = (owner) => data.fields[-1 - owner];
const pinOf = (cell) => data.pins[Math.floor(cell / data.commons.length)];
const commonOf = (cell) => data.commons[cell % data.commons.length];

for (const transfer of data.transfers) {
  for (const cell of transfer.owners.filter(isCell)) isSent[cell] = 1;
}

const listeners = { change: [], point: [], click: [], controls: [] };
const on = (event, listener) => listeners[event].push(listener);
const emit = (event, ...details) => listeners[event].forEach((listener) => listener(...details));

// What the frame or the recording has, before any click.
let given = new Set();
let pointed = [];

function setCells(cells, levelOf) {
  const changed = cells.filter((cell) => isSent[cell] && lit[cell] !== Number(levelOf(cell)));
  for (const cell of changed) lit[cell] ^= 1;
  emit("change", changed);
}

function showGiven(cells = given) {
  given = cells;
  setCells(allCells, (cell) => given.has(cell));
}

function showDarkened(cause) {
  byId("darkened").textContent = cause ? `is dark: ${cause}` : "";
  byId("glass").classList.toggle("darkened", Boolean(cause));
}

// `panel` is where the user points, and so must not scroll.
function pointAt(owners, panel) {
  if (owners.join() === pointed.join()) return;
  const before = pointed;
  pointed = owners;
  emit("point", before, panel);
}

function switchCells(owners) {
  const cells = owners.filter(isCell);
  const level = !cells.every((cell) => lit[cell]);
  setCells(cells, () => level);
  emit("click", cells);
}
