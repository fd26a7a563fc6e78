// What becomes of files that are dropped on the page or chosen with its button.

import { ask } from "./compiler";
import { byId, messageOf, notify } from "./dom";
import type { Importer } from "./importer";
import type { Files } from "./requests";
import type { Workspace } from "./workspace";

const MOST_BYTES = 32 << 20;

export const isDrawing = (name: string) => /\.svg$/i.test(name);
const isLayout = (name: string) => /\.lcd$/i.test(name);
const isFont = (name: string) => /\.bdf$/i.test(name);

/** Whether a layout has the file's name as the end of a path. */
export const isNamedIn = (text: string, name: string) => [`"${name}"`, `/${name}"`].some((ending) => text.includes(ending));

export function acceptFiles(workspace: Workspace, importer: Importer): void {
  const take = (list: FileList) => open([...list], workspace, importer).catch((error) => notify(messageOf(error)));
  const hasFiles = (event: DragEvent) => event.dataTransfer?.types.includes("Files");
  addEventListener("dragover", (event) => hasFiles(event) && event.preventDefault());
  const dropped = (event: DragEvent) => {
    if (!event.dataTransfer || !hasFiles(event)) return;
    event.preventDefault();
    // The editor would insert the file's text.
    event.stopPropagation();
    void take(event.dataTransfer.files);
  };
  addEventListener("drop", dropped, { capture: true });

  // The picture's frame would take a drop for itself. So it is covered during a drag, and also while the user is in another
  // window, since a drag from there may arrive straight over the frame.
  const { classList } = document.body;
  addEventListener("dragenter", (event) => hasFiles(event) && classList.add("dragging"));
  addEventListener("blur", () => setTimeout(() => classList.toggle("away", !document.hasFocus())));
  for (const end of ["drop", "pointermove", "focus"]) addEventListener(end, () => classList.remove("dragging", "away"), { capture: true });

  const chooser = byId<HTMLInputElement>("chooser");
  byId("open-file").onclick = byId("open-table").onclick = () => chooser.click();
  chooser.onchange = () => {
    if (chooser.files) void take(chooser.files);
    chooser.value = "";
  };
}

async function textOf(name: string, files: Files): Promise<string> {
  const answer = await ask({ ask: "read", file: name }, files);
  if ("error" in answer) throw new Error(answer.error);
  return answer.text;
}

async function open(list: File[], workspace: Workspace, importer: Importer): Promise<void> {
  const files: Files = {};
  for (const file of list) {
    if (file.size > MOST_BYTES) throw new Error(`${file.name} has more than ${MOST_BYTES >> 20} MiB.`);
    files[file.name] = new Uint8Array(await file.arrayBuffer());
  }
  const layouts = new Map<string, string>();
  for (const name of Object.keys(files).filter(isLayout)) layouts.set(name, await textOf(name, files));
  const isUsed = (name: string) => [workspace.sheet.text, ...layouts.values()].some((text) => isNamedIn(text, name));

  const root = [...layouts].find(([name]) => !isUsed(name));
  const table = Object.entries(files).find(([name]) => !isUsed(name) && !isDrawing(name) && !isFont(name));
  if (root) {
    await workspace.add(...root, Object.fromEntries(Object.entries(files).filter(([name]) => name !== root[0])));
  } else if (table) {
    const [name, bytes] = table;
    // A workbook has no text to show.
    const text = await textOf(name, files).catch(() => "");
    importer.showTable(text.includes("\0") ? "" : text, { name, bytes });
  } else {
    await workspace.setFiles({ ...workspace.sheet.files, ...files });
  }
}
