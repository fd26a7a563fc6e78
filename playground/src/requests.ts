// What the page can ask of the compiler. `engine/src/lib.rs` is the other end.

export type Files = Record<string, Uint8Array>;

export interface Catalogue {
  layouts: { name: string; text: string }[];
  chips: string[];
  keywords: string[];
}

/** Options that the importer offers as an answer to one of its questions. */
export interface Offer {
  doubt: string;
  condition: string;
  words: string[];
}

export interface Ran {
  code: number;
  output: string;
  messages: string;
  offers: Offer[];
}

export interface Problem {
  isError: boolean;
  message: string;
  help: string[];
  /** Those in the editor's text. A problem in another file has none. */
  places: { from: number; to: number; label: string }[];
  /** As the command prints it. */
  report: string;
}

/** The control for an element. A field takes numbers as well as text. */
export type Input = { name: string; doc: string; sample: string } & (
  | { kind: "field" | "text" | "switch" }
  | { kind: "level"; most: number }
  | { kind: "choice"; states: string[] }
);

export type Programs = Record<"arduino" | "c" | "rust", string>;

/** A layout with errors has no inputs and no programs. */
export interface Inspection {
  problems: Problem[];
  chip: string | null;
  inputs: Input[] | null;
  programs: Programs | null;
  /** Why a good layout can have no header. */
  noHeader: string | null;
}

export type Request =
  | { ask: "catalogue" }
  | { ask: "command"; words: string[] }
  | { ask: "inspect"; layout: string }
  | { ask: "read"; file: string };

export interface Answers {
  catalogue: Catalogue;
  command: Ran;
  inspect: Inspection;
  read: { text: string } | { error: string };
}

/** The first message to a worker also brings the WebAssembly. */
export interface Job {
  request: Request;
  files: Files;
  engine?: Uint8Array<ArrayBuffer>;
}
