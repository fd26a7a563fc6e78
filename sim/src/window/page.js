// The live window: shows the glass as the program reports it, and sends it the keys.

const PAUSE_MS = 30;
const PATIENCE_MS = 2000;
const SPARE_SHORTCUTS = "abcdefghijklmnopqrstuvwxyz1234567890";

const drawing = document.getElementById("drawing").content.firstElementChild;
const stage = stageDrawing(document.getElementById("stage"), drawing, "70vh");
const shapes = stage.querySelectorAll("[data-cells]");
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
    show((await (await fetch("state", { signal: AbortSignal.timeout(PATIENCE_MS) })).text()).split("\n"));
    setTimeout(follow, PAUSE_MS);
  } catch (error) {
    // A debugger may hold the program for a while.
    const isHeld = error.name === "TimeoutError";
    status.textContent = isHeld ? "The program does not answer." : "The program has ended, or has dropped its Sim.";
    if (isHeld) follow();
  }
}

// The number of the key that each pointer, or each key of the keyboard, holds down.
const held = new Map();
const everPressed = new Set();
// One request at a time, so that a release cannot overtake its press.
let sending = Promise.resolve();

const request = (key, isDown) => fetch(`${isDown ? "press" : "release"}/${key}`, { method: "POST", keepalive: true });

function send(key, isDown) {
  everPressed.add(key);
  sending = sending.then(() => request(key, isDown)).catch(() => {});
}

function showHeldKeys() {
  for (const button of document.querySelectorAll("button[data-key]")) button.classList.toggle("down", isDown(button.dataset.key));
  outlineShapes(stage, [...stage.querySelectorAll("[data-key]")].filter((shape) => isDown(shape.dataset.key)));
}

const isDown = (key) => [...held.values()].includes(key);

function hold(holder, key) {
  if (held.has(holder)) return;
  if (!isDown(key)) send(key, true);
  held.set(holder, key);
  showHeldKeys();
}

function letGo(holder) {
  const key = held.get(holder);
  if (held.delete(holder) && !isDown(key)) send(key, false);
  showHeldKeys();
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

// A key that the drawing has needs its button only for the keyboard.
for (const button of document.querySelectorAll("button[data-key]")) {
  if (!stage.querySelector(`[data-key="${button.dataset.key}"]`)) continue;
  document.querySelector("#drawn-keys div").append(button);
  document.getElementById("drawn-keys").hidden = false;
}

const keyAt = (event) => event.composedPath()[0].closest?.("[data-key]")?.dataset.key;

addEventListener("pointerdown", (event) => event.button === 0 && keyAt(event) && hold(event.pointerId, keyAt(event)));
for (const end of ["pointerup", "pointercancel"]) addEventListener(end, (event) => letGo(event.pointerId));
addEventListener("keydown", (event) => {
  const key = [" ", "Enter"].includes(event.key) ? keyAt(event) : shortcuts.get(event.key.toLowerCase());
  if (!key || event.ctrlKey || event.altKey || event.metaKey) return;
  event.preventDefault();
  hold(event.code, key);
});
addEventListener("keyup", (event) => letGo(event.code));
addEventListener("blur", () => [...held.keys()].forEach(letGo));
// A page that is closing does not live to see an answer, so all its releases go at once.
addEventListener("pagehide", () => {
  for (const key of everPressed) request(key, false).catch(() => {});
  held.clear();
});

follow();
