// Finds and makes elements. Text only ever goes in as text.

export function byId<E extends HTMLElement = HTMLElement>(id: string): E {
  return document.getElementById(id) as E;
}

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** A button that names something, and takes it away when pressed. */
export function removable(name: string, remove: () => void): HTMLButtonElement {
  return make("button", { type: "button", className: "removable", ariaLabel: `Remove ${name}`, onclick: remove }, name);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

const NOTICE_SECONDS = 7;
let noticeTimer: ReturnType<typeof setTimeout>;

export function notify(message: string): void {
  byId("notice").textContent = message;
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(() => (byId("notice").textContent = ""), NOTICE_SECONDS * 1000);
}

/** Returns whether the browser allowed it. */
export async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}
