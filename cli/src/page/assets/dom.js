// Makes elements. Text only ever goes in as text.

const byId = (id) => document.getElementById(id);

// The shapes of a drawing are in a shadow tree, which `closest` does not leave and an event's `target` does not enter.
const scrollerOf = (element) => (element.getRootNode().host ?? element).closest(".scroller");
const targetOf = (event) => event.composedPath()[0];

function make(tag, className, ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

// Only for drawings that the command has written, in which it has escaped all text.
function parseDrawing(markup) {
  const template = document.createElement("template");
  template.innerHTML = markup;
  return template.content.firstElementChild;
}

function figure(drawing, caption) {
  return make("figure", "", drawing, make("figcaption", "", caption));
}

const pixelPath = (x, y) => `M${x} ${y}h.9v.9h-.9z`;

// Scrolls one panel, and never the page.
function bringIntoView(element) {
  const scroller = scrollerOf(element);
  const inner = element.getBoundingClientRect();
  const outer = scroller.getBoundingClientRect();
  // The pin table's headings cover its top and its left edge.
  const top = outer.top + (scroller.querySelector("thead")?.offsetHeight ?? 0);
  const left = outer.left + (scroller.querySelector("th")?.offsetWidth ?? 0);
  if (inner.top < top || inner.bottom > outer.top + scroller.clientHeight) {
    scroller.scrollTop += inner.top - (top + outer.bottom) / 2;
  }
  if (inner.left < left || inner.right > outer.left + scroller.clientWidth) {
    scroller.scrollLeft += inner.left - (left + outer.right - inner.width) / 2;
  }
}
