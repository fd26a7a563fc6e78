// Keeps only the cells that are in view inside a large pin table, since laying out all would be slow.

// So many rows and columns beyond the edges are kept too.
const SPARE = 3;

// `cells` has the elements of each row of `body`.
function showCellsInView(panel, body, cells) {
  const rows = [...body.children];
  const sizes = () => panel.querySelector("thead th:last-child").getBoundingClientRect();
  const range = (scrolled, length, size) => [Math.max(0, Math.floor(scrolled / size) - SPARE), Math.ceil((scrolled + length) / size) + SPARE];
  let filled = [];

  function update() {
    const { width, height } = sizes();
    const [top, bottom] = range(panel.scrollTop, panel.clientHeight, height);
    const [left, right] = range(panel.scrollLeft, panel.clientWidth, width);
    for (const row of filled) row.replaceChildren(row.firstChild);
    filled = rows.slice(top, bottom);
    filled.forEach((row, index) => {
      row.firstChild.style.marginRight = `${left * width}px`;
      row.append(...cells[top + index].slice(left, right));
    });
  }

  panel.addEventListener("scroll", update);
  new ResizeObserver(update).observe(panel);
  on("point", () => {
    const pin = Math.floor(pointed[0] / data.commons.length);
    const common = pointed[0] % data.commons.length;
    if (!isCell(pointed[0]) || cells[pin][common].isConnected) return;
    const { width, height } = sizes();
    panel.scrollTo((common + 1.5) * width - panel.clientWidth / 2, (pin + 1.5) * height - panel.clientHeight / 2);
    update();
  });
}
