// The user's layouts, and how they are kept in the browser.

import type { Files } from "./requests";
import * as store from "./store";

/** A layout, with what goes with it. */
export interface Sheet {
  name: string;
  text: string;
  /** The editor's steps to undo. */
  history?: object;
  /** The text as this tab last loaded or saved it. If the stored one differs, another tab has changed it. */
  knownText?: string;
  /** What the controls were set to, by the name of their element. */
  values: Map<string, string>;
  /** Drawings, fonts and other layouts that were dropped on it. */
  files: Files;
  /** An example or a link becomes the user's own at its first change. Only then is it saved. */
  origin: "example" | "link" | "own";
}

export function newSheet(origin: Sheet["origin"], name: string, text: string): Sheet {
  return { name: plainName(name), text, values: new Map(), files: {}, origin };
}

/** A name that is safe for a file and in a command. */
export function plainName(name: string): string {
  return name.replace(/\.lcd$/i, "").replace(/[^\p{L}\p{N}_]+/gu, "_").slice(0, 60) || "glass";
}

/** The name that the command is given for the layout, and the files that it can read. */
export function asFiles(sheet: Sheet): { layout: string; files: Files } {
  if (sheet.origin === "example") return { layout: sheet.name, files: {} };
  const layout = `${sheet.name}.lcd`;
  return { layout, files: { ...sheet.files, [layout]: new TextEncoder().encode(sheet.text) } };
}

// Files can be large, so they have a key of their own, and are not written again at each keystroke.
const textKey = (name: string) => `lcd-layout text ${name}`;
const filesKey = (name: string) => `lcd-layout files ${name}`;

type Stored = Pick<Sheet, "text" | "values" | "history">;

export function savedNames(): Promise<string[]> {
  return store.namesAfter(textKey(""));
}

export async function load(name: string): Promise<Sheet | undefined> {
  const saved = await store.get<Stored>(textKey(name));
  const files = await store.get<Files>(filesKey(name));
  return saved && { ...saved, knownText: saved.text, name, files: files ?? {}, origin: "own" };
}

const storedPart = ({ text, values, history }: Sheet): Stored => ({ text, values, history });

/** Says whether it was saved. It is not where that would overwrite another tab's edit. */
export async function saveText(sheet: Sheet): Promise<boolean> {
  let isSaved = true;
  await store.update<Stored>(textKey(sheet.name), (stored) => {
    isSaved = !stored || stored.text === sheet.knownText;
    if (stored && !isSaved) return stored;
    sheet.knownText = sheet.text;
    return storedPart(sheet);
  });
  return isSaved;
}

export async function saveValues(sheet: Sheet): Promise<void> {
  await store.update<Stored>(textKey(sheet.name), (stored) => ({ ...(stored ?? storedPart(sheet)), values: sheet.values }));
}

/** Only what differs from `before` is changed, since another tab may have added files too. */
export async function saveFiles({ name, files }: Sheet, before: Files = {}): Promise<void> {
  const added = Object.entries(files).filter(([file, bytes]) => before[file] !== bytes);
  const isRemoved = (file: string) => Object.hasOwn(before, file) && !Object.hasOwn(files, file);
  await store.update<Files>(filesKey(name), (stored = files) =>
    Object.fromEntries([...Object.entries(stored).filter(([file]) => !isRemoved(file)), ...added]));
}

export function forget(name: string): Promise<void> {
  return store.forget(textKey(name), filesKey(name));
}

/** An entry of the menu. */
export function lastOpen(): Promise<string | undefined> {
  return store.get<string>(store.LAST_OPEN);
}

export function noteOpen(entry: string): Promise<void> {
  return store.update(store.LAST_OPEN, () => entry);
}
