// Ties elements to their owners, for the pointer and for the keyboard.

const ownersOfNode = new Map();
const nodesOfOwner = new Map();
const nodesOf = (owner) => nodesOfOwner.get(owner) ?? [];

function tie(node, owners) {
  ownersOfNode.set(node, owners);
  for (const owner of owners) {
    if (!nodesOfOwner.has(owner)) nodesOfOwner.set(owner, []);
    nodesOfOwner.get(owner).push(node);
  }
  return node;
}

const isLit = (node) => ownersOfNode.get(node).every((cell) => lit[cell]);
// A drawing may have classes of its own with any names, so its shapes get none of ours.
const isInArtwork = (node) => node.getRootNode() instanceof ShadowRoot;

on("change", (cells) => {
  for (const node of cells.flatMap(nodesOf)) {
    if (!isInArtwork(node)) node.classList.toggle("lit", isLit(node));
  }
});

on("point", (before, source) => {
  for (const node of before.flatMap(nodesOf)) if (!isInArtwork(node)) node.classList.remove("pointed");
  const scrolled = new Set([source]);
  for (const node of pointed.flatMap(nodesOf)) {
    if (!isInArtwork(node)) node.classList.add("pointed");
    const panel = scrollerOf(node);
    if (panel && !scrolled.has(panel)) bringIntoView(node);
    scrolled.add(panel);
  }
});

// `stops` are the owners that the arrow keys go through, `columns` to a row. `ownersAt` reads a pointer's event.
function operate(element, stops, columns, ownersAt = (event) => ownersOfNode.get(targetOf(event).closest("[data-cells]") ?? event.target)) {
  const panel = element.closest(".scroller");
  let index = 0;

  function follow(event) {
    const owners = ownersAt(event);
    if (owners) pointAt(owners, panel);
    return owners;
  }

  // The keys go on from whatever is pointed at, in any panel.
  function catchUp() {
    const isPointed = (stop) => stop?.[0] === pointed[0];
    if (!isPointed(stops[index])) index = Math.max(0, stops.findIndex(isPointed));
  }

  function moveTo(wanted) {
    index = Math.max(0, Math.min(stops.length - 1, wanted));
    pointAt(stops[index] ?? [], null);
  }

  element.addEventListener("pointermove", follow);
  element.addEventListener("click", (event) => follow(event) && switchCells(pointed));
  element.addEventListener("focus", () => {
    if (!element.matches(":focus-visible")) return;
    catchUp();
    moveTo(index);
  });
  element.addEventListener("keydown", (event) => {
    if (event.target !== element || event.ctrlKey || event.altKey || event.metaKey) return;
    const steps = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -columns, ArrowDown: columns, Home: -Infinity, End: Infinity };
    if (event.key in steps) {
      catchUp();
      moveTo(index + steps[event.key]);
    } else if (event.key === " " || event.key === "Enter") {
      switchCells(pointed);
    } else {
      return;
    }
    event.preventDefault();
  });
}
