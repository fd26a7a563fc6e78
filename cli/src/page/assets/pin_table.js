// The pin table: a row for each pin of the chip, and a column for each common.

// With more cells than this, what is out of view is not laid out.
const MANY_CELLS = 2000;
const WIDEST_COLUMN = 64;

const bothNames = ({ name, own }) => (own ? `${own} (${name})` : name);

function drawPinTable() {
  const pinHeadings = data.pins.map(bothNames);
  const commonHeadings = data.commons.map(bothNames);
  const isLarge = data.cells.length > MANY_CELLS;
  const cells = data.pins.map(drawCellsOfPin);
  const body = make("tbody");
  pinHeadings.forEach((text, pin) => body.append(make("tr", "", heading(text, "row"), ...(isLarge ? [] : cells[pin]))));
  const head = make("tr", "", ...["Pin", ...commonHeadings].map((text) => heading(text, "col")));
  const table = make("table", "", make("thead", "", head), body);

  const widthOf = (texts) => 2 + texts.reduce((most, text) => Math.max(most, text.length), 4);
  const column = Math.min(WIDEST_COLUMN, widthOf([...commonHeadings, ...data.cells.map(([label]) => label)]));
  const firstColumn = Math.min(WIDEST_COLUMN, widthOf(pinHeadings));
  table.style.setProperty("--column", `${column}ch`);
  table.style.setProperty("--first-column", `${firstColumn}ch`);
  byId("pins").append(table);
  if (isLarge) showCellsInView(byId("pins"), body, cells);
  operate(byId("pins"), allCells.map((cell) => [cell]), data.commons.length);
}

function heading(text, scope) {
  const node = make("th", "", text);
  node.scope = scope;
  return node;
}

function drawCellsOfPin({ job }, pin) {
  const cells = data.commons.map((_, common) => drawCell(pin * data.commons.length + common));
  return job ? [...cells, make("td", "job", job)] : cells;
}

function drawCell(cell) {
  const [label] = data.cells[cell];
  const isTaken = pinOf(cell).isTaken;
  const classes = [isTaken && "taken", !isTaken && !label && "free", !isSent[cell] && "unsent"];
  return tie(make("td", classes.filter(Boolean).join(" "), label || (isTaken ? "" : "free")), [cell]);
}
