// Which layout is open, and the menu of the user's layouts and the examples.

import { byId, make, notify } from "./dom";
import { dropLink, hasLink, readLink } from "./link";
import type { Catalogue, Files } from "./requests";
import * as sheets from "./sheets";
import type { Sheet } from "./sheets";

const FIRST_EXAMPLE = "example:thermometer";
const FIRST_VALUES: [string, string][] = [["temperature", "-12.5"]];

const entryOf = (origin: Sheet["origin"], name: string) => `${origin}:${name}`;

export class Workspace {
  sheet = sheets.newSheet("link", "", "");
  private ownNames: string[] = [];
  /** The first save of an example or a link. Keystrokes that come meanwhile wait for it. */
  private firstSave: Promise<void> | undefined;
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

  async setText(text: string): Promise<void> {
    this.sheet.text = text;
    await this.change(sheets.saveText);
  }

  async setFiles(files: Files): Promise<void> {
    this.sheet.files = files;
    await this.change(sheets.saveFiles);
  }

  /** Trying a value does not make an example the user's own. */
  async setValue(element: string, value: string): Promise<void> {
    this.sheet.values.set(element, value);
    this.listener.changed();
    if (this.sheet.origin === "own") await sheets.saveText(this.sheet);
  }

  private async change(save: (sheet: Sheet) => Promise<void>): Promise<void> {
    const { sheet } = this;
    if (sheet.origin !== "own") {
      await (this.firstSave ??= this.keep(sheet, sheet.origin === "example" ? `my_${sheet.name}` : sheet.name));
      this.firstSave = undefined;
      this.showMenu();
    }
    this.listener.changed();
    await save(sheet);
  }

  /** Saves a layout under a name that no other has, in this tab or another. */
  private async keep(sheet: Sheet, wanted: string): Promise<void> {
    const taken = new Set([...this.ownNames, ...(await sheets.savedNames())]);
    sheet.name = wanted;
    for (let number = 2; taken.has(sheet.name); number++) sheet.name = `${wanted}_${number}`;
    sheet.origin = "own";
    this.ownNames = [...taken, sheet.name].sort();
    await Promise.all([sheets.saveText(sheet), sheets.saveFiles(sheet)]);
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
      await this.keep(sheet, sheets.plainName(wanted));
      await this.forget(oldName);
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
    if (origin !== "link") {
      dropLink();
      void sheets.noteOpen(this.menu.value);
    }
  }
}
