// The dialog that turns a vendor's pin table or probe notes into a layout.

import { coalesced, run } from "./compiler";
import { byId, make, messageOf, removable } from "./dom";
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
  /** A dropped file is read as it is, until the user types over it. */
  private file: { name: string; bytes: Uint8Array } | undefined;
  private answers: Offer[] = [];
  private layout = "";

  constructor(chips: string[], imported: (name: string, layout: string) => void) {
    this.chip.append(...chips.map((name) => new Option(name)));
    this.chip.value = FIRST_CHIP;
    this.table.oninput = () => {
      this.file = undefined;
      void this.update();
    };
    this.chip.oninput = this.command.oninput = this.moreOptions.oninput = this.update;
    this.accept.onclick = () => {
      this.dialog.close();
      imported(this.file?.name.replace(/\.\w+$/, "") ?? "glass", this.layout);
    };
  }

  /** Opens it as it was left. */
  show(): void {
    if (!this.dialog.open) this.dialog.showModal();
    void this.update();
  }

  showTable(text: string, file?: { name: string; bytes: Uint8Array }): void {
    this.table.value = text;
    this.file = file;
    this.answers = [];
    this.moreOptions.value = "";
    this.show();
  }

  private read(command: string): Promise<Ran> {
    const { name, bytes } = this.file ?? { name: "table", bytes: new TextEncoder().encode(this.table.value) };
    const typed = (this.moreOptions.value.match(/(?:"[^"]*"|[^\s"])+/g) ?? []).map((word) => word.replaceAll('"', ""));
    const options = [...this.answers.flatMap((answer) => answer.words), ...typed];
    return run([command, "--chip", this.chip.value, ...options, "--", name], { [name]: bytes });
  }

  /** The user need not know that tables and notes have a command each: if only the other one reads it, that is chosen. */
  private async readAsEither(): Promise<Ran> {
    const ran = await this.read(this.command.value);
    if (ran.code === 0) return ran;
    const other = this.command.value === "import" ? "map" : "import";
    const asOther = await this.read(other);
    if (asOther.code !== 0) return ran;
    this.command.value = other;
    return asOther;
  }

  private async tryImport(): Promise<void> {
    this.accept.disabled = true;
    const unread = (messages: string): Ran => ({ code: 1, output: "", messages, offers: [] });
    const isEmpty = !this.file && this.table.value.trim() === "";
    const ran = isEmpty ? unread("") : await this.readAsEither().catch((error) => unread(messageOf(error)));
    this.layout = ran.output;
    this.accept.disabled = ran.code !== 0;
    byId("table-file").textContent = this.file ? `Reading ${this.file.name}` : "";
    byId("import-report").textContent = ran.messages.trim();
    this.showQuestions(ran.offers);
  }

  private showQuestions(offers: Offer[]): void {
    const answerWith = (answers: Offer[]) => {
      this.answers = answers;
      // The button that was pressed is about to go.
      byId("questions").focus();
      void this.update();
    };
    const button = (offer: Offer) =>
      make("button", { onclick: () => answerWith([...this.answers, offer]) }, make("code", {}, offer.words.join(" ")), " ", offer.condition || "if that is wrong");
    const question = (doubt: string) =>
      make("fieldset", {}, make("legend", {}, doubt), ...offers.filter((offer) => offer.doubt === doubt).map(button));
    const given = (answer: Offer) => removable(answer.words.join(" "), () => answerWith(this.answers.filter((other) => other !== answer)));
    byId("questions").replaceChildren(...[...new Set(offers.map((offer) => offer.doubt))].map(question));
    byId("answers").replaceChildren(...this.answers.map(given));
  }
}
