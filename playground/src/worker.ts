// Runs the compiler away from the page, which can end it at any time. `engine/src/exports.rs` has the functions.

import type { Job } from "./requests";

interface Engine {
  memory: WebAssembly.Memory;
  buffer(length: number): number;
  add_file(nameLength: number): void;
  answer(): number;
}

let engine: Engine;

// The reader of workbooks brings imports for random numbers, which it needs only to encrypt.
function refusingImports(module: WebAssembly.Module): WebAssembly.Imports {
  const imports: WebAssembly.Imports = {};
  for (const { module: group, name } of WebAssembly.Module.imports(module)) {
    (imports[group] ??= {})[name] = () => {
      throw new Error(`${name} is not available`);
    };
  }
  return imports;
}

function buffer(length: number): Uint8Array {
  // The call may grow the memory, so it comes first.
  const start = engine.buffer(length);
  return new Uint8Array(engine.memory.buffer, start, length);
}

onmessage = ({ data: job }: MessageEvent<Job>) => {
  if (job.engine) {
    const module = new WebAssembly.Module(job.engine);
    engine = new WebAssembly.Instance(module, refusingImports(module)).exports as unknown as Engine;
  }
  const encoder = new TextEncoder();
  for (const [name, content] of Object.entries(job.files)) {
    const encodedName = encoder.encode(name);
    const file = buffer(encodedName.length + content.length);
    file.set(encodedName);
    file.set(content, encodedName.length);
    engine.add_file(encodedName.length);
  }
  const request = encoder.encode(JSON.stringify(job.request));
  buffer(request.length).set(request);
  postMessage(JSON.parse(new TextDecoder().decode(buffer(engine.answer()))));
};
