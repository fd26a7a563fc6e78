// The live window: shows the glass as the program reports it, and sends it the keys.

const PAUSE_MS = 30;
const SPARE_SHORTCUTS = "abcdefghijklmnopqrstuvwxyz1234567890";

const shapes = document.querySelectorAll("[data-cells]");
const status = document.getElementById("status");
const faultList = document.getElementById("faults");

let shown = { levels: "", faultCount: "0" };

function show([levels, darkenedBy, faultCount, ...faults]) {
  shapes.forEach((shape, index) => {
    if (levels[index] !== shown.levels[index]) shape.style.opacity = levels[index] === "1" ? 1 : 0.1;
  });
  const news = [darkenedBy && `The glass is dark: ${darkenedBy}.`, faultCount !== "0" && `Faults: ${faultCount}, the latest first.`];
  const text = news.filter(Boolean).join(" ");
  if (status.textContent !== text) status.textContent = text;
  if (faultCount !== shown.faultCount) {
    faultList.replaceChildren(...faults.map((fault) => Object.assign(document.createElement("li"), { textContent: fault })));
  }
  shown = { levels, faultCount };
}

async function follow() {
  try {
    show((await (await fetch("state")).text()).split("\n"));
    setTimeout(follow, PAUSE_MS);
  } catch {
    status.textContent = "The program has ended.";
  }
}

// The number of the key that each pointer, or each key of the keyboard, holds down.
const held = new Map();
// One request at a time, so that a release cannot overtake its press.
let sending = Promise.resolve();

function send(key, isDown) {
  for (const node of document.querySelectorAll(`[data-key="${key}"]`)) node.classList.toggle("down", isDown);
  const request = () => fetch(`${isDown ? "press" : "release"}/${key}`, { method: "POST", keepalive: true });
  sending = sending.then(request).catch(() => {});
}

const isDown = (key) => [...held.values()].includes(key);

function hold(holder, key) {
  if (held.has(holder)) return;
  if (!isDown(key)) send(key, true);
  held.set(holder, key);
}

function letGo(holder) {
  const key = held.get(holder);
  if (held.delete(holder) && !isDown(key)) send(key, false);
}

// A key gets the last digit of its name, or else the first of its letters that is free.
const shortcuts = new Map();
for (const button of document.querySelectorAll("button[data-key]")) {
  const name = button.textContent.toLowerCase();
  const wishes = [...(name.match(/\d$/) ?? []), ...name.replace(/[^a-z]/g, ""), ...SPARE_SHORTCUTS];
  const shortcut = wishes.find((character) => !shortcuts.has(character));
  if (!shortcut) continue;
  shortcuts.set(shortcut, button.dataset.key);
  button.append(Object.assign(document.createElement("kbd"), { textContent: shortcut }));
}

const keyAt = (event) => event.target.closest?.("[data-key]")?.dataset.key;

addEventListener("pointerdown", (event) => event.button === 0 && keyAt(event) && hold(event.pointerId, keyAt(event)));
for (const end of ["pointerup", "pointercancel"]) addEventListener(end, (event) => letGo(event.pointerId));
addEventListener("keydown", (event) => {
  const key = [" ", "Enter"].includes(event.key) ? keyAt(event) : shortcuts.get(event.key.toLowerCase());
  if (!key || event.ctrlKey || event.altKey || event.metaKey) return;
  event.preventDefault();
  hold(event.code, key);
});
addEventListener("keyup", (event) => letGo(event.code));
for (const end of ["blur", "pagehide"]) addEventListener(end, () => [...held.keys()].forEach(letGo));

follow();
