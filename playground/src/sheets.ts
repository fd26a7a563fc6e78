// The user's layouts, and how they are kept in the browser.

import { delMany, get, keys, set } from "idb-keyval";
import { notify } from "./dom";
import type { Files } from "./requests";

/** A layout, with what goes with it. */
export interface Sheet {
  name: string;
  text: string;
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
const LAST_OPEN = "lcd-layout last open";

/** A browser may refuse to store anything. The page then still works. */
async function orWarn<T>(storing: () => Promise<T>): Promise<T | undefined> {
  try {
    return await storing();
  } catch {
    notify("This browser does not keep your work. Download the layout before you leave.");
    return undefined;
  }
}

export async function savedNames(): Promise<string[]> {
  const all = (await orWarn(() => keys())) ?? [];
  const prefix = textKey("");
  return all.map(String).filter((key) => key.startsWith(prefix)).map((key) => key.slice(prefix.length));
}

export async function load(name: string): Promise<Sheet | undefined> {
  const saved = await orWarn(() => get<Pick<Sheet, "text" | "values">>(textKey(name)));
  const files = await orWarn(() => get<Files>(filesKey(name)));
  return saved && { ...saved, name, files: files ?? {}, origin: "own" };
}

export async function saveText({ name, text, values }: Sheet): Promise<void> {
  await orWarn(() => set(textKey(name), { text, values }));
}

export async function saveFiles({ name, files }: Sheet): Promise<void> {
  await orWarn(() => set(filesKey(name), files));
}

export async function forget(name: string): Promise<void> {
  await orWarn(() => delMany([textKey(name), filesKey(name)]));
}

/** An entry of the menu. */
export async function lastOpen(): Promise<string | undefined> {
  return orWarn(() => get<string>(LAST_OPEN));
}

export async function noteOpen(entry: string): Promise<void> {
  await orWarn(() => set(LAST_OPEN, entry));
}
