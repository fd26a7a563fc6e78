// Compression and base 64, for the WebAssembly and for links.

type Bytes = Uint8Array<ArrayBuffer>;

export function fromBase64(text: string): Bytes {
  const characters = atob(text);
  return new Uint8Array(characters.length).map((_, index) => characters.charCodeAt(index));
}

export function toBase64(bytes: Bytes): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

export async function gzip(text: string): Promise<Bytes> {
  const stream = new Blob([text]).stream().pipeThrough(new CompressionStream("gzip"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

/** It fails as soon as the result passes `mostBytes`. */
export async function gunzip(bytes: Bytes, mostBytes = Infinity): Promise<Bytes> {
  let count = 0;
  const limit = new TransformStream<Bytes, Bytes>({
    transform(chunk, output) {
      count += chunk.length;
      if (count > mostBytes) throw new Error("it is too large");
      output.enqueue(chunk);
    },
  });
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")).pipeThrough(limit);
  return new Uint8Array(await new Response(stream).arrayBuffer());
}
