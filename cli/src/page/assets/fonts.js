// The `font` line of the position last clicked, and the charts of the fonts.

const positions = data.elements.flatMap(({ name, positions = [] }) =>
  positions.map((position, index) => ({ ...position, name: `${name}, position ${index}` })),
);
let edited;

function characterLiteral(character) {
  return "'\\".includes(character) ? `'\\${character}'` : `'${character}'`;
}

function showFontLine() {
  if (!edited) return;
  const names = data.shapes[edited.shape].segments.filter((_, index) => lit[edited.cells[index]]).flat();
  const character = [...byId("character").value].at(-1) ?? "A";
  byId("editor").classList.remove("waiting");
  byId("edited").textContent = edited.name;
  byId("font-line").textContent = `font { ${characterLiteral(character)} = [${[...new Set(names)].join(", ")}] }`;
  byId("copy").textContent = "Copy";
}

// Where the browser keeps the clipboard from a page, the line is at least selected.
async function copyFontLine() {
  getSelection().selectAllChildren(byId("font-line"));
  try {
    await navigator.clipboard.writeText(byId("font-line").textContent);
    byId("copy").textContent = "Copied";
  } catch {
    byId("copy").textContent = "Selected: press Ctrl+C";
  }
}

function startEditor() {
  byId("editor").hidden = positions.length === 0;
  on("click", (cells) => {
    edited = positions.find((position) => position.cells.includes(cells[0])) ?? edited;
    showFontLine();
  });
  on("change", showFontLine);
  byId("character").addEventListener("input", showFontLine);
  byId("character").addEventListener("focus", (event) => event.target.select());
  byId("copy").addEventListener("click", copyFontLine);
}

function drawFonts() {
  for (const shape of data.shapes) {
    const users = shape.users.map(([name, indices]) => `${name}, position${indices.length > 1 ? "s" : ""} ${indices.join(" ")}`);
    const blank = parseDrawing(shape.svg);
    addChart(users.join("; "), shape, (glyph) => drawSegmentGlyph(blank, glyph));
  }
  for (const font of data.pixelFonts) addChart(font.users.join(", "), font, drawPixelGlyph);
}

function addChart(title, { glyphs, undrawable }, draw) {
  const chart = make("div", "chart", ...glyphs.map(([character, glyph]) => figure(draw(glyph), character)));
  const missing = undrawable.length > 0 ? ["Cannot draw ", make("code", "", undrawable.join(" "))] : [];
  byId("fonts").append(make("h3", "", title), chart, make("p", "undrawable", ...missing));
  byId("fonts").hidden = false;
}

// Bit n of a glyph is the shape's nth cell.
function drawSegmentGlyph(blank, glyph) {
  const drawing = blank.cloneNode(true);
  for (const node of drawing.querySelectorAll("[data-cells]")) {
    node.classList.toggle("lit", ((glyph >>> cellsOfShape(node)[0]) & 1) === 1);
  }
  return drawing;
}

function drawPixelGlyph(rows) {
  const path = rows.flatMap((row, y) => [...row].map((pixel, x) => (pixel === "#" ? pixelPath(x, y) : ""))).join("");
  return parseDrawing(`<svg class="pixels" viewBox="0 0 ${rows[0].length} ${rows.length}"><path d="${path}"/></svg>`);
}
