// What the user takes away: headers, the layout, a first program and a link.

import { strToU8, zipSync } from "fflate";
import { run } from "./compiler";
import { byId, copy, make, messageOf, notify } from "./dom";
import { linkTo } from "./link";
import type { Programs } from "./requests";
import { type Sheet, asFiles } from "./sheets";
import type { Workspace } from "./workspace";

const KEEP_DOWNLOAD_SECONDS = 60;

function download(name: string, content: BlobPart): void {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_DOWNLOAD_SECONDS * 1000);
}

async function header(sheet: Sheet, language: string): Promise<string> {
  const { layout, files } = asFiles(sheet);
  const ran = await run(["generate", layout, "--language", language, "--name", "glass"], files);
  if (ran.code !== 0) throw new Error(ran.messages.trim().split("\n").at(-1));
  return ran.output;
}

/** The Arduino IDE opens a sketch only in a folder of its own name. */
async function sketchFolder(sheet: Sheet, sketch: string): Promise<BlobPart> {
  const texts = { "glass.ino": sketch, "glass.h": await header(sheet, "arduino"), [`${sheet.name}.lcd`]: sheet.text };
  const files = Object.entries(texts).map(([name, text]) => [name, strToU8(text)]);
  return new Uint8Array(zipSync({ glass: { ...sheet.files, ...Object.fromEntries(files) } }));
}

async function copyLink({ sheet }: Workspace): Promise<void> {
  const link = await linkTo(sheet);
  let caveat = Object.keys(sheet.files).length > 0 ? " It has the layout, but not the files that you added." : "";
  if (location.protocol === "file:") caveat += " This page is a file on your computer, so the link opens only there. To share the layout, download it.";
  if (await copy(link)) notify(`The link is copied.${caveat}`);
  else prompt(`Copy this link.${caveat}`, link);
}

export class Takeaway {
  private programs: Programs | null = null;

  constructor(workspace: Workspace) {
    const onPress = (id: string, name: string, content: (sheet: Sheet) => Promise<BlobPart>) => {
      byId(id).onclick = () => content(workspace.sheet).then((made) => download(name, made), (error) => notify(messageOf(error)));
    };
    onPress("download-sketch", "glass.zip", (sheet) => sketchFolder(sheet, this.programs?.arduino ?? ""));
    onPress("download-arduino", "glass.h", (sheet) => header(sheet, "arduino"));
    onPress("download-c", "glass.h", (sheet) => header(sheet, "c"));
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
  offer(programs: Programs | null, noHeader: string | null): void {
    this.programs = programs;
    const reason = programs ? noHeader : "Mend the layout's errors to get a header or a program.";
    byId("no-header").textContent = reason;
    for (const id of ["download-sketch", "download-arduino", "download-c"]) byId<HTMLButtonElement>(id).disabled = reason !== null;
    byId<HTMLButtonElement>("show-program").disabled = !programs;
  }

  private showProgram(): void {
    const language = byId("languages").querySelector<HTMLInputElement>(":checked")?.value as keyof Programs;
    byId("program").textContent = this.programs?.[language] ?? "";
    byId("copy-program").textContent = "Copy";
  }
}
