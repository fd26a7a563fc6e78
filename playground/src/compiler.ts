// Asks the compiler, one request at a time. A run that crashes or takes too long costs only its worker.

import { fromBase64, gunzip } from "./bytes";
import { byId } from "./dom";
import type { Answers, Files, Job, Ran, Request } from "./requests";

declare const WORKER_SCRIPT: string;

const TIME_LIMIT_SECONDS = 10;

const engine = gunzip(fromBase64(byId("engine").textContent));
const script = URL.createObjectURL(new Blob([WORKER_SCRIPT], { type: "text/javascript" }));
let idleWorker: Worker | undefined;
let lastTurn: Promise<unknown> = Promise.resolve();

async function send(request: Request, files: Files): Promise<unknown> {
  const job: Job = idleWorker ? { request, files } : { request, files, engine: await engine };
  const worker = idleWorker ?? new Worker(script);
  idleWorker = undefined;
  return new Promise((resolve, reject) => {
    const giveUp = (reason: string) => {
      clearTimeout(timer);
      worker.terminate();
      reject(new Error(reason));
    };
    const tooLong = `This took more than ${TIME_LIMIT_SECONDS} seconds, so it was stopped.`;
    const timer = setTimeout(() => giveUp(tooLong), TIME_LIMIT_SECONDS * 1000);
    worker.onerror = (event) => {
      event.preventDefault();
      giveUp("The compiler stopped. A file may be damaged, or too large for a browser.");
    };
    worker.onmessage = ({ data }) => {
      clearTimeout(timer);
      idleWorker = worker;
      resolve(data);
    };
    worker.postMessage(job);
  });
}

export function ask<R extends Request>(request: R, files: Files = {}): Promise<Answers[R["ask"]]> {
  const answer = lastTurn.then(() => send(request, files));
  lastTurn = answer.catch(() => undefined);
  return answer as Promise<Answers[R["ask"]]>;
}

/** Runs `lcd-layout` with these words. */
export function run(words: string[], files: Files): Promise<Ran> {
  return ask({ ask: "command", words }, files);
}

/** Calls that come while `task` runs make it run once more, so fast typing builds up no queue. */
export function coalesced(task: () => Promise<void>): () => Promise<void> {
  let running: Promise<void> | undefined;
  let isWanted = false;
  const runWhileWanted = async () => {
    try {
      while (isWanted) {
        isWanted = false;
        await task();
      }
    } finally {
      running = undefined;
    }
  };
  return () => {
    isWanted = true;
    return (running ??= runWhileWanted());
  };
}
