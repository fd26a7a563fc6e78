// A link carries a layout in its fragment, which a browser sends to no server.

import { fromBase64, gunzip, gzip, toBase64 } from "./bytes";
import { type Sheet, newSheet } from "./sheets";

const START = "#layout=";
const MOST_BYTES = 4 << 20;

export async function linkTo({ name, text, values }: Sheet): Promise<string> {
  const packed = toBase64(await gzip(JSON.stringify({ name, text, values: [...values] })));
  return location.href.replace(/#.*/, "") + START + packed.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

export function hasLink(): boolean {
  return location.hash.startsWith(START);
}

/** Anyone can write a link, so only strings are taken from it. It fails if the link is damaged. */
export async function readLink(): Promise<Sheet> {
  const packed = location.hash.slice(START.length).replaceAll("-", "+").replaceAll("_", "/");
  const { name, text, values } = JSON.parse(new TextDecoder().decode(await gunzip(fromBase64(packed), MOST_BYTES)));
  if (typeof name !== "string" || typeof text !== "string") throw new Error("it has no layout");
  const sheet = newSheet("link", name, text);
  for (const [element, value] of values ?? []) sheet.values.set(String(element), String(value));
  return sheet;
}

/** Once the page shows something else, a reload must not go back to the link's layout. */
export function dropLink(): void {
  if (hasLink()) history.replaceState(null, "", location.href.replace(/#.*/, ""));
}
