// Which layout is open, and the menu of the user's layouts and the examples.

import { byId, make, notify } from "./dom";
import { dropLink, hasLink, readLink } from "./link";
import type { Catalogue, Files } from "./requests";
import * as sheets from "./sheets";
import type { Sheet } from "./sheets";
import { isLasting } from "./store";

const FIRST_EXAMPLE = "example:thermometer";
const FIRST_VALUES: [string, string][] = [["temperature", "-12.5"]];

const entryOf = (origin: Sheet["origin"], name: string) => `${origin}:${name}`;

export class Workspace {
  sheet = sheets.newSheet("link", "", "");
  private ownNames: string[] = [];
  /** A save may give a layout a new name, so each waits for the one before it. */
  private lastSave = Promise.resolve();
  private readonly menu = byId<HTMLSelectElement>("menu");
  private readonly nameInput = byId<HTMLInputElement>("name");

  constructor(
    private readonly examples: Catalogue["layouts"],
    private readonly listener: { opened(sheet: Sheet): void; changed(): void },
  ) {
    this.menu.onchange = () => this.openEntry(this.menu.value);
    this.nameInput.onchange = () => this.rename(this.nameInput.value);
    byId("delete").onclick = () => this.delete();
    addEventListener("hashchange", () => this.openLink());
  }

  async start(): Promise<void> {
    this.ownNames = await sheets.savedNames();
    if (!(await this.openLink())) await this.openEntry((await sheets.lastOpen()) ?? FIRST_EXAMPLE);
  }

  /** Opens a new layout of the user's own. */
  async add(name: string, text: string, files: Files = {}): Promise<void> {
    const sheet = { ...sheets.newSheet("own", name, text), files };
    await this.keep(sheet, sheet.name);
    this.open(sheet);
  }

  setText(text: string, history: object): Promise<void> {
    Object.assign(this.sheet, { text, history });
    return this.change(async (sheet) => {
      if (await sheets.saveText(sheet)) return;
      const { name } = sheet;
      await this.keep(sheet, name);
      notify(`Another tab has changed ${name}, so this version is saved as ${sheet.name}.`);
    });
  }

  setFiles(files: Files): Promise<void> {
    const before = this.sheet.files;
    this.sheet.files = files;
    return this.change((sheet) => sheets.saveFiles(sheet, before));
  }

  /** Trying a value does not make an example the user's own. */
  async setValue(element: string, value: string): Promise<void> {
    this.sheet.values.set(element, value);
    this.listener.changed();
    if (this.sheet.origin === "own") await sheets.saveValues(this.sheet);
  }

  private change(save: (sheet: Sheet) => Promise<void>): Promise<void> {
    const { sheet } = this;
    return (this.lastSave = this.lastSave.then(async () => {
      const { name, origin } = sheet;
      await (origin === "own" ? save(sheet) : this.keep(sheet, origin === "example" ? `my_${name}` : name));
      if (origin !== "own" || name !== sheet.name) this.showMenu();
      this.showWhereSaved();
      this.listener.changed();
    }));
  }

  /** Saves a layout under a name that no other has, in this tab or another. */
  private async keep(sheet: Sheet, wanted: string): Promise<void> {
    const taken = new Set([...this.ownNames, ...(await sheets.savedNames())]);
    sheet.name = wanted;
    for (let number = 2; taken.has(sheet.name); number++) sheet.name = `${wanted}_${number}`;
    sheet.origin = "own";
    this.ownNames = [...taken, sheet.name].sort();
    await ((await sheets.saveText(sheet)) ? sheets.saveFiles(sheet) : this.keep(sheet, wanted));
  }

  private async openLink(): Promise<boolean> {
    if (!hasLink()) return false;
    try {
      this.open(await readLink());
      return true;
    } catch {
      notify("The link is damaged, or has been cut short.");
      return false;
    }
  }

  private async openEntry(entry: string): Promise<void> {
    await this.lastSave;
    const example = this.examples.find(({ name }) => entry === entryOf("example", name));
    const ownName = this.ownNames.find((name) => entry === entryOf("own", name));
    const sheet = example ? sheets.newSheet("example", example.name, example.text) : ownName && (await sheets.load(ownName));
    if (!sheet) return this.openEntry(FIRST_EXAMPLE);
    if (entry === FIRST_EXAMPLE) sheet.values = new Map(FIRST_VALUES);
    this.open(sheet);
  }

  private open(sheet: Sheet): void {
    this.sheet = sheet;
    this.showMenu();
    this.listener.opened(sheet);
  }

  private async rename(wanted: string): Promise<void> {
    const { sheet } = this;
    const oldName = sheet.name;
    if (sheets.plainName(wanted) !== oldName) {
      const old = await sheets.load(oldName);
      const isChangedElsewhere = old && old.text !== sheet.knownText;
      sheet.files = { ...sheet.files, ...old?.files };
      await this.keep(sheet, sheets.plainName(wanted));
      if (!isChangedElsewhere) await this.forget(oldName);
      this.listener.changed();
    }
    this.showMenu();
  }

  private async delete(): Promise<void> {
    if (!confirm(`Delete ${this.sheet.name}.lcd from this browser?`)) return;
    await this.forget(this.sheet.name);
    await this.openEntry(FIRST_EXAMPLE);
  }

  private async forget(name: string): Promise<void> {
    this.ownNames = this.ownNames.filter((other) => other !== name);
    await sheets.forget(name);
  }

  private showWhereSaved(): void {
    byId("where-saved").textContent = isLasting() ? "Saved in this browser as" : "Kept only until this tab closes, as";
  }

  private showMenu(): void {
    const { origin, name } = this.sheet;
    const group = (label: string, of: Sheet["origin"], names: string[]) =>
      make("optgroup", { label }, ...names.map((each) => new Option(each, entryOf(of, each))));
    const groups = [
      group("From a link", "link", origin === "link" ? [name] : []),
      group("Your layouts", "own", this.ownNames),
      group("Built-in layouts", "example", this.examples.map((example) => example.name)),
    ];
    this.menu.replaceChildren(...groups.filter((each) => each.hasChildNodes()));
    this.menu.value = entryOf(origin, name);
    this.nameInput.value = name;
    byId("own-tools").hidden = origin !== "own";
    this.showWhereSaved();
    if (origin !== "link") {
      dropLink();
      void sheets.noteOpen(this.menu.value);
    }
  }
}
