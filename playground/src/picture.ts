// The command's page of the glass, its pin table and its bits. It runs in a frame that can reach nothing of ours.

import { byId, make } from "./dom";

let shown = "";

/** The new frame loads behind the old one, so that the picture does not flicker. */
export async function showPicture(page: string): Promise<void> {
  if (page !== shown) {
    shown = page;
    const frame = make("iframe", { title: "The glass, its pin table and its bits", className: "loading" });
    frame.sandbox.add("allow-scripts");
    frame.srcdoc = page;
    const old = byId("picture").querySelector("iframe");
    await new Promise((loaded) => {
      frame.onload = loaded;
      byId("picture").append(frame);
    });
    frame.className = "";
    old?.remove();
  }
  markAsOld("");
}

/** With no reason, it is not old. */
export function markAsOld(reason: string): void {
  byId("old").textContent = reason && (shown ? `This picture is old. ${reason}` : reason);
  byId("picture").classList.toggle("old", reason !== "");
}
