// Joins the parts of the page, and shows the open layout again after each change.

import { ask, coalesced, run } from "./compiler";
import { assignments, showControls } from "./controls";
import { byId, messageOf, removable } from "./dom";
import { acceptFiles, isDrawing, isNamedIn } from "./dropping";
import { Editor } from "./editor";
import { Importer } from "./importer";
import { markAsOld, showPicture } from "./picture";
import type { Catalogue, Input } from "./requests";
import { type Sheet, asFiles } from "./sheets";
import { Takeaway } from "./takeaway";
import { Workspace } from "./workspace";

class Playground {
  readonly workspace: Workspace;
  private readonly editor: Editor;
  private readonly takeaway: Takeaway;
  private readonly refresh = coalesced(async () => {
    document.body.ariaBusy = "true";
    await this.show(this.workspace.sheet).catch((error) => markAsOld(messageOf(error)));
    document.body.ariaBusy = "false";
  });
  /** The controls are made again only when these change, so that one keeps the focus while it is used. */
  private shownInputs = "";
  private chip: string | null = null;

  constructor({ layouts, chips, keywords }: Catalogue) {
    this.editor = new Editor(keywords, (text, history) => this.workspace.setText(text, history));
    this.workspace = new Workspace(layouts, { opened: (sheet) => this.open(sheet), changed: this.refresh });
    this.takeaway = new Takeaway(this.workspace);
    const openLayout = () => ({ chip: this.chip, isExample: this.workspace.sheet.origin === "example" });
    const importer = new Importer(chips, openLayout, (name, layout) => this.workspace.add(name, layout));
    acceptFiles(this.workspace, importer);
    byId("import").onclick = () => importer.show();
    byId("import-text").onclick = () => importer.showTable(this.editor.text);
    document.addEventListener("paste", (event) => {
      // The editor has already taken its paste, and may have removed the element that got it.
      const isTyping = event.defaultPrevented || document.activeElement?.closest("input, textarea, .cm-editor");
      if (!isTyping) importer.paste(event);
    });
  }

  private open(sheet: Sheet): void {
    this.editor.open(sheet.text, sheet.history);
    // The editor has one sort of line ending, and the places of errors count in its text.
    sheet.text = this.editor.text;
    this.shownInputs = "";
    void this.refresh();
  }

  private async show(sheet: Sheet): Promise<void> {
    const { text } = sheet;
    const { layout, files } = asFiles(sheet);
    this.listFiles(sheet);
    const { problems, chip, inputs, programs, noHeader } = await ask({ ask: "inspect", layout }, files);
    // After a further edit the places are wrong, and another run is on its way.
    if (sheet !== this.workspace.sheet || text !== this.editor.text) return;
    this.editor.showProblems(problems);
    this.takeaway.offer(programs, noHeader);
    this.chip = chip;
    byId("table-hint").hidden = chip !== null || text.trim() === "";
    if (!inputs) return markAsOld("The layout has an error.");

    this.showInputs(inputs, sheet);
    const drawing = Object.keys(sheet.files).filter((name) => isDrawing(name) && !isNamedIn(text, name)).at(-1);
    const options = drawing ? [`--artwork=${drawing}`] : [];
    const ran = await run(["render", layout, "--format", "html", ...options, ...assignments(inputs, sheet.values)], files);
    // The layout's own warnings come first, and are already in the list of problems.
    byId("remarks").textContent = problems.reduce((rest, { report }) => rest.replace(report, ""), ran.messages).trim();
    if (ran.output) await showPicture(ran.output);
    else markAsOld("The message above says why.");
  }

  private showInputs(inputs: Input[], sheet: Sheet): void {
    if (JSON.stringify(inputs) === this.shownInputs) return;
    this.shownInputs = JSON.stringify(inputs);
    showControls(inputs, sheet.values, (element, value) => this.workspace.setValue(element, value));
  }

  private listFiles({ files }: Sheet): void {
    const without = (name: string) => Object.fromEntries(Object.entries(files).filter(([other]) => other !== name));
    byId("files").replaceChildren(...Object.keys(files).map((name) => removable(name, () => this.workspace.setFiles(without(name)))));
  }
}

ask({ ask: "catalogue" })
  .then((catalogue) => new Playground(catalogue).workspace.start())
  .catch((error) => markAsOld(messageOf(error)));
