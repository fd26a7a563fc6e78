// The glass: the layout's artwork, or else its elements in their order.

const cellsOfShape = (shape) => shape.dataset.cells.split(" ").map(Number);

function drawGlass() {
  const panel = byId("glass");
  const drawn = data.artwork ? drawArtwork(panel) : drawElements(panel);

  const parts = new Map();
  for (const node of drawn.querySelectorAll("[data-cells]")) {
    parts.set(node.dataset.cells, cellsOfShape(node));
    tie(node, cellsOfShape(node));
  }
  operate(panel, [...parts.values()], 7);
  const matrices = data.elements.filter((element) => element.kind === "matrix");
  panel.querySelectorAll("div.matrix").forEach((node, index) => operateMatrix(node, matrices[index]));
  document.querySelector("main").classList.toggle("has-pixels", matrices.length > 0);
}

function drawArtwork(panel) {
  const host = panel.appendChild(make("figure", "", make("div", "artwork"))).firstChild;
  const stage = stageDrawing(host, parseDrawing(data.artwork), "48vh");
  on("change", (cells) => {
    for (const shape of cells.flatMap(nodesOf).filter(isInArtwork)) shape.style.opacity = isLit(shape) ? 1 : 0.1;
  });
  on("point", () => outlineShapes(stage, new Set(pointed.flatMap(nodesOf).filter(isInArtwork))));
  return stage;
}

function drawElements(panel) {
  const icons = make("div", "icons");
  for (const element of data.elements) {
    const drawn = element.kind === "icons" ? element.icons.map(drawIcon) : [figure(drawLarge(element), element.name)];
    for (const node of drawn) node.title = element.doc;
    (element.kind === "icons" ? icons : panel).append(...drawn);
  }
  panel.append(data.elements.length > 0 ? icons : "There is no layout of the glass yet. The pin table shows its cells.");
  return panel;
}

function withCells(node, cells) {
  node.dataset.cells = cells.join(" ");
  return node;
}

function drawIcon(icon) {
  return withCells(make("span", "icon", icon.text), icon.cells);
}

function drawLarge(element) {
  if (element.kind === "text") return parseDrawing(element.svg);
  if (element.kind === "bar") return make("div", "", ...element.steps.map((cells) => withCells(make("span", "step"), cells)));
  const { width, height } = element;
  const markup = `<svg viewBox="0 0 ${width} ${height}"><rect width="${width}" height="${height}"/><path/><path class="marker"/></svg>`;
  const node = make("div", "matrix", parseDrawing(markup), ...element.regions.map((region) => drawRegion(region, element)));
  node.style.width = `${width * (Math.max(width, height) > 64 ? 4 : 9)}px`;
  node.tabIndex = 0;
  node.ariaLabel = element.name;
  return node;
}

function drawRegion(region, matrix) {
  const node = make("div", "region", make("span", "", region.name));
  const share = (length, whole) => `${(100 * length) / whole}%`;
  node.style.left = share(region.x, matrix.width);
  node.style.top = share(region.y, matrix.height);
  node.style.width = share(region.width, matrix.width);
  node.style.height = share(region.height, matrix.height);
  return node;
}

// All pixels are one path, since an element for each would be slow.
function operateMatrix(node, { width, height, cells }) {
  const [pixels, marker] = node.querySelectorAll("path");
  const placeOf = (index) => [index % width, Math.floor(index / width)];
  on("change", () => {
    pixels.setAttribute("d", cells.map((cell, index) => (lit[cell] ? pixelPath(...placeOf(index)) : "")).join(""));
  });
  on("point", () => {
    const index = cells.indexOf(pointed[0]);
    const [x, y] = placeOf(index);
    marker.setAttribute("d", index < 0 ? "" : `M${x - 0.5} ${y - 0.5}h1.9v1.9h-1.9z`);
  });
  operate(node, cells.map((cell) => [cell]), width, (event) => {
    const box = node.getBoundingClientRect();
    const within = (share, count) => Math.max(0, Math.min(count - 1, Math.floor(share * count)));
    const x = within((event.clientX - box.left) / box.width, width);
    const y = within((event.clientY - box.top) / box.height, height);
    return [cells[y * width + x]];
  });
}
