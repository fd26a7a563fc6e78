// What the chip's definition says about wiring it.

function drawWiring() {
  const { preface, facts } = data.wiring;
  const items = facts.map(({ topic, text }) => make("li", "", make("strong", "", `${topic}: `), text));
  byId("wiring").append(make("p", "", preface), make("ul", "", ...items));
  byId("wiring").hidden = facts.length === 0;
}
