// The dialog that turns a vendor's pin table or probe notes into a layout.

import { coalesced, run } from "./compiler";
import { byId, make, messageOf, removable } from "./dom";
import { type Draft, isEmpty, newDraft, saveDraft, savedDrafts } from "./drafts";
import type { Offer, Ran } from "./requests";

const FIRST_CHIP = "HT1621";

export class Importer {
  private readonly dialog = byId<HTMLDialogElement>("importer");
  private readonly table = byId<HTMLTextAreaElement>("table");
  private readonly chip = byId<HTMLSelectElement>("chip");
  private readonly command = byId<HTMLSelectElement>("table-sort");
  private readonly moreOptions = byId<HTMLInputElement>("more-options");
  private readonly accept = byId<HTMLButtonElement>("use-layout");
  private readonly update = coalesced(() => this.tryImport());
  private readonly draftMenu = byId<HTMLSelectElement>("drafts");
  private draft: Draft | undefined;
  private layout = "";

  constructor(
    private readonly chips: string[],
    private readonly openLayout: () => { chip: string | null; isExample: boolean },
    imported: (name: string, layout: string) => void,
  ) {
    this.chip.append(...chips.map((name) => new Option(name)));
    this.table.oninput = () => this.change({ text: this.table.value, file: undefined });
    this.chip.oninput = () => this.change({ chip: this.chip.value });
    this.moreOptions.oninput = () => this.change({ moreOptions: this.moreOptions.value });
    this.command.oninput = this.update;
    this.draftMenu.onchange = async () => {
      const id = Number(this.draftMenu.value);
      this.open((await savedDrafts()).find((draft) => draft.id === id) ?? newDraft());
    };
    this.accept.onclick = () => {
      this.dialog.close();
      imported(this.draft?.file?.name.replace(/\.\w+$/, "") ?? "glass", this.layout);
    };
  }

  /** Opens it as it was left. */
  async show(): Promise<void> {
    const last = this.draft ?? (await savedDrafts())[0];
    this.open(last && !isEmpty(last) ? last : newDraft());
  }

  showTable(text: string, file?: Draft["file"]): void {
    this.open(newDraft(text, file));
  }

  /** With the dialog open, the browser pastes into the table, where it can be undone. */
  paste(event: ClipboardEvent): void {
    if (this.dialog.open) return this.table.focus();
    event.preventDefault();
    this.showTable(event.clipboardData?.getData("text/plain") ?? "");
  }

  private open(draft: Draft): void {
    this.draft = draft;
    this.table.value = draft.text;
    this.moreOptions.value = draft.moreOptions;
    if (!this.dialog.open) this.dialog.showModal();
    this.change({});
  }

  private change(changes: Partial<Draft>): void {
    if (!this.draft) return;
    void saveDraft(Object.assign(this.draft, changes)).then(() => this.listDrafts());
    void this.update();
  }

  private async listDrafts(): Promise<void> {
    const drafts = await savedDrafts();
    const option = ({ id, file }: Draft) => new Option(`${file?.name ?? "Table"} of ${new Date(id).toLocaleString()}`, String(id));
    this.draftMenu.replaceChildren(new Option("A new table"), ...drafts.map(option));
    this.draftMenu.selectedIndex = 1 + drafts.findIndex(({ id }) => id === this.draft?.id);
  }

  /** Notes are made with the open layout's sketch. A pin table has nothing to do with an example that happens to be open. */
  private chipFor(command: string, draft: Draft): string {
    const { chip, isExample } = this.openLayout();
    const isLikely = chip !== null && this.chips.includes(chip) && (command === "map" || !isExample);
    return draft.chip ?? (isLikely ? chip : FIRST_CHIP);
  }

  private read(command: string, draft: Draft): Promise<Ran> {
    const { file, text, answers, moreOptions } = draft;
    const { name, bytes } = file ?? { name: "table", bytes: new TextEncoder().encode(text) };
    const typed = (moreOptions.match(/(?:"[^"]*"|[^\s"])+/g) ?? []).map((word) => word.replaceAll('"', ""));
    const options = [...answers.flatMap((answer) => answer.words), ...typed];
    return run([command, "--chip", this.chipFor(command, draft), ...options, "--", name], { [name]: bytes });
  }

  /** The user need not know that tables and notes have a command each: if only the other one reads it, that is chosen. */
  private async readAsEither(draft: Draft): Promise<Ran> {
    const ran = await this.read(this.command.value, draft);
    if (ran.code === 0) return ran;
    const other = this.command.value === "import" ? "map" : "import";
    const asOther = await this.read(other, draft);
    if (asOther.code !== 0) return ran;
    this.command.value = other;
    return asOther;
  }

  private async tryImport(): Promise<void> {
    const { draft } = this;
    if (!draft) return;
    this.accept.disabled = true;
    const unread = (messages: string): Ran => ({ code: 1, output: "", messages, offers: [] });
    const ran = isEmpty(draft) ? unread("") : await this.readAsEither(draft).catch((error) => unread(messageOf(error)));
    this.layout = ran.output;
    this.chip.value = this.chipFor(this.command.value, draft);
    this.accept.disabled = ran.code !== 0;
    byId("table-file").textContent = draft.file ? `Reading ${draft.file.name}` : "";
    byId("import-report").textContent = ran.messages.trim();
    this.showQuestions(ran.offers, draft.answers);
  }

  private showQuestions(offers: Offer[], given: Offer[]): void {
    const answerWith = (answers: Offer[]) => {
      // The button that was pressed is about to go.
      byId("questions").focus();
      this.change({ answers });
    };
    const button = (offer: Offer) =>
      make("button", { onclick: () => answerWith([...given, offer]) }, make("code", {}, offer.words.join(" ")), " ", offer.condition || "if that is wrong");
    const question = (doubt: string) =>
      make("fieldset", {}, make("legend", {}, doubt), ...offers.filter((offer) => offer.doubt === doubt).map(button));
    const chosen = (answer: Offer) => removable(answer.words.join(" "), () => answerWith(given.filter((other) => other !== answer)));
    byId("questions").replaceChildren(...[...new Set(offers.map((offer) => offer.doubt))].map(question));
    byId("answers").replaceChildren(...given.map(chosen));
  }
}
