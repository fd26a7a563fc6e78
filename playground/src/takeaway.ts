// What the user takes away: headers, the layout, a first program and a link.

import { run } from "./compiler";
import { byId, copy, make, messageOf, notify } from "./dom";
import { linkTo } from "./link";
import type { Programs } from "./requests";
import { asFiles } from "./sheets";
import type { Workspace } from "./workspace";

const KEEP_DOWNLOAD_SECONDS = 60;

function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_DOWNLOAD_SECONDS * 1000);
}

async function downloadHeader({ sheet }: Workspace, language: string): Promise<void> {
  const { layout, files } = asFiles(sheet);
  const ran = await run(["generate", layout, "--language", language, "--name", "glass"], files);
  if (ran.code !== 0) throw new Error(ran.messages.trim().split("\n").at(-1));
  download("glass.h", ran.output);
}

async function copyLink({ sheet }: Workspace): Promise<void> {
  const link = await linkTo(sheet);
  const caveat = Object.keys(sheet.files).length > 0 ? " It has the layout, but not the files that you added." : "";
  if (await copy(link)) notify(`The link is copied.${caveat}`);
  else prompt(`Copy this link.${caveat}`, link);
}

export class Takeaway {
  private programs: Programs | null = null;

  constructor(workspace: Workspace) {
    for (const language of ["arduino", "c"]) {
      byId(`download-${language}`).onclick = () => downloadHeader(workspace, language).catch((error) => notify(messageOf(error)));
    }
    byId("download-layout").onclick = () => download(`${workspace.sheet.name}.lcd`, workspace.sheet.text);
    byId("copy-link").onclick = () => copyLink(workspace);
    byId("languages").oninput = () => this.showProgram();
    byId("show-program").onclick = () => {
      this.showProgram();
      byId<HTMLDialogElement>("programs").showModal();
    };
    byId("copy-program").onclick = async () => {
      // Where the browser keeps the clipboard from a page, the program is at least selected.
      getSelection()?.selectAllChildren(byId("program"));
      byId("copy-program").textContent = (await copy(byId("program").textContent)) ? "Copied" : "Selected: press Ctrl+C";
    };
  }

  /** A layout with errors has none, and no header either. */
  offer(programs: Programs | null): void {
    this.programs = programs;
    for (const id of ["download-arduino", "download-c", "show-program"]) byId<HTMLButtonElement>(id).disabled = !programs;
  }

  private showProgram(): void {
    const language = byId("languages").querySelector<HTMLInputElement>(":checked")?.value as keyof Programs;
    byId("program").textContent = this.programs?.[language] ?? "";
    byId("copy-program").textContent = "Copy";
  }
}
