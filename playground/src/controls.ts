// A control for each element, and the arguments of `render` that their values make.

import { byId, make } from "./dom";
import type { Input } from "./requests";

// With leading zeros, 007 is meant as it stands.
const LOOKS_LIKE_A_NUMBER = /^-?(0|[1-9]\d{0,8})(\.\d{1,9})?$/;

/** An edit may have changed the sort of an element, and left a value that it cannot take. */
function valueOf(input: Input, values: Map<string, string>): string {
  const value = values.get(input.name);
  if (value === undefined) return input.sample;
  if (input.kind === "switch") return value === "off" ? "off" : "on";
  if (input.kind === "level") return /^\d+$/.test(value) ? value : input.sample;
  if (input.kind === "choice") return ["", ...input.states].includes(value) ? value : input.sample;
  return value;
}

export function assignments(inputs: Input[], values: Map<string, string>): string[] {
  return inputs.flatMap((input) => {
    const value = valueOf(input, values);
    const isNumber = input.kind === "field" && LOOKS_LIKE_A_NUMBER.test(value);
    return value === "" ? [] : [`${input.name}${isNumber ? ":=" : "="}${value}`];
  });
}

function control(input: Input, value: string, set: (value: string) => void): HTMLElement {
  const { name } = input;
  if (input.kind === "switch") {
    const box = make("input", { name, type: "checkbox", checked: value === "on" });
    box.oninput = () => set(box.checked ? "on" : "off");
    return box;
  }
  const element =
    input.kind === "choice"
      ? make("select", { name }, new Option("none", ""), ...input.states.map((state) => new Option(state)))
      : input.kind === "level"
        ? make("input", { name, type: "range", max: String(input.most) })
        : make("input", { name, placeholder: "Number or text", spellcheck: false, autocomplete: "off" });
  element.value = value;
  element.oninput = () => set(element.value);
  return element;
}

export function showControls(inputs: Input[], values: Map<string, string>, set: (element: string, value: string) => void): void {
  const labelled = (input: Input) => {
    const element = control(input, valueOf(input, values), (value) => set(input.name, value));
    return make("label", { className: input.kind, title: input.doc }, make("span", {}, input.name), element);
  };
  const switchesLast = [...inputs].sort((one, other) => Number(one.kind === "switch") - Number(other.kind === "switch"));
  byId("controls").replaceChildren(...switchesLast.map(labelled));
}
