// The layout's text, in CodeMirror, and the list of its problems.

import { defaultKeymap, history, historyField, historyKeymap } from "@codemirror/commands";
import { HighlightStyle, StreamLanguage, bracketMatching, syntaxHighlighting } from "@codemirror/language";
import { clike } from "@codemirror/legacy-modes/mode/clike";
import { type Diagnostic, lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { byId, make } from "./dom";
import type { Problem } from "./requests";

const COLOURS = HighlightStyle.define([
  { tag: tags.keyword, class: "keyword" },
  { tag: tags.comment, class: "comment" },
  { tag: tags.string, class: "string" },
  { tag: tags.number, class: "number" },
]);

const KEPT_FIELDS = { history: historyField };

export class Editor {
  private readonly view = new EditorView({ parent: byId("editor") });
  private readonly extensions: Extension;

  constructor(keywords: string[], edited: (text: string, history: object) => void) {
    // Comments, strings and numbers look as they do in C, so its mode can colour them.
    const mode = clike({ name: "lcd", keywords: Object.fromEntries(keywords.map((word) => [word, true])), indentStatements: false });
    this.extensions = [
      StreamLanguage.define(mode),
      syntaxHighlighting(COLOURS),
      lineNumbers(),
      lintGutter(),
      bracketMatching(),
      history(),
      keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
      EditorView.contentAttributes.of({ "aria-label": "Layout" }),
      EditorView.updateListener.of((update) => update.docChanged && edited(this.text, update.state.toJSON(KEPT_FIELDS))),
    ];
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** `history` is what came with the last edit of this text. */
  open(text: string, history?: object): void {
    const { extensions } = this;
    this.view.setState(history ? EditorState.fromJSON(history, { extensions }, KEPT_FIELDS) : EditorState.create({ doc: text, extensions }));
  }

  showProblems(problems: Problem[]): void {
    this.view.dispatch(setDiagnostics(this.view.state, problems.flatMap(underlines)));
    byId("problems").replaceChildren(...problems.map((problem) => this.listed(problem)));
  }

  private listed({ isError, message, help, places: [place], report }: Problem): HTMLElement {
    const className = isError ? "error" : "warning";
    if (!place) return make("li", { className }, make("pre", {}, report));
    const goThere = () => {
      const anchor = Math.min(place.from, this.view.state.doc.length);
      this.view.dispatch({ selection: { anchor }, scrollIntoView: true });
      this.view.focus();
    };
    const line = make("button", { className: "line", onclick: goThere }, `Line ${this.view.state.doc.lineAt(place.from).number}`);
    const advice = [place.label, ...help].filter(Boolean).map((text) => make("small", {}, text));
    return make("li", { className }, line, " ", message, ...advice);
  }
}

function underlines({ isError, message, help, places }: Problem): Diagnostic[] {
  return places.map(({ from, to, label }) => ({
    from,
    to,
    severity: isError ? "error" : "warning",
    message: [message, label, ...help].filter(Boolean).join("\n"),
  }));
}
