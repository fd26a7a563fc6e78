// Puts a drawing on a page. It goes in a shadow tree, so that no style and no id crosses either way, and it cannot paint
// outside its own box. Its ground is light in dark mode too, because most drawings are black on nothing.

const STAGE_STYLE = `
  :host { all: initial !important; display: block !important; width: 100% !important; contain: paint !important;
          background: #c3cfa9 !important; box-shadow: 0 0 0 5px #c3cfa9 !important; border-radius: 3px !important;
          user-select: none !important; }
  :host > svg { display: block; width: 100% !important; height: auto !important; max-height: var(--tallest); }
  /* A reflection or a caption must not take the click from the shape under it. */
  :host > svg { pointer-events: none; }
  [data-cells], [data-key] { pointer-events: all; cursor: pointer; }
  [data-key] { touch-action: none; }
  :host > div { position: absolute !important; outline: 2px solid #d43d00; outline-offset: 1px; pointer-events: none; }`;

// Returns the shadow root. `tallest` is a CSS length.
function stageDrawing(host, svg, tallest) {
  const stage = host.attachShadow({ mode: "open" });
  const style = Object.assign(document.createElement("style"), { textContent: STAGE_STYLE });
  host.style.setProperty("--tallest", tallest);
  stage.append(style, svg);
  return stage;
}

// Draws a box round each of these shapes, in place of any earlier ones. Its line is as wide at any scale of the drawing.
function outlineShapes(stage, shapes) {
  for (const child of [...stage.children]) if (child.localName === "div") child.remove();
  const whole = stage.host.getBoundingClientRect();
  for (const shape of shapes) {
    const { left, top, width, height } = shape.getBoundingClientRect();
    const box = stage.appendChild(document.createElement("div"));
    box.style.cssText = `left: ${left - whole.left}px; top: ${top - whole.top}px; width: ${width}px; height: ${height}px`;
  }
}
