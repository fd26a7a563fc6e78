// What the browser keeps for us. Where it refuses, things last as long as the tab.

import * as database from "idb-keyval";
import { notify } from "./dom";

/** What this tab has stored, and the browser has not taken. */
const inTab = new Map<string, unknown>();
let hasRefused = false;

/** Whether everything that was stored will outlast the tab. */
export const isLasting = () => !hasRefused;

addEventListener("beforeunload", (event) => [...inTab.keys()].some(isWork) && event.preventDefault());

/** Which layout was open. It is the one entry that is no work of the user's. */
export const LAST_OPEN = "lcd-layout last open";
const isWork = (key: string) => key !== LAST_OPEN;

async function unlessRefused<T>(asking: () => Promise<T>, otherwise: () => T): Promise<T> {
  try {
    return await asking();
  } catch {
    if (!hasRefused) notify("This browser does not keep your work. Download the layout before you leave.");
    hasRefused = true;
    return otherwise();
  }
}

export async function get<T>(key: string): Promise<T | undefined> {
  return inTab.has(key) ? (inTab.get(key) as T) : unlessRefused(() => database.get<T>(key), () => undefined);
}

/** No other tab can come between the reading and the writing. */
export async function update<T>(key: string, change: (stored: T | undefined) => T): Promise<void> {
  const updateInTab = () => void inTab.set(key, structuredClone(change(inTab.get(key) as T | undefined)));
  return inTab.has(key) ? updateInTab() : unlessRefused(() => database.update(key, change), updateInTab);
}

export async function forget(...keys: string[]): Promise<void> {
  for (const key of keys) inTab.delete(key);
  await unlessRefused(() => database.delMany(keys), () => undefined);
}

/** The rest of each key that has this start. */
export async function namesAfter(start: string): Promise<string[]> {
  const keys = new Set([...(await unlessRefused(database.keys, () => [])).map(String), ...inTab.keys()]);
  return [...keys].filter((key) => key.startsWith(start)).map((key) => key.slice(start.length));
}
