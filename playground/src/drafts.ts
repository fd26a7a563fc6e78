// The tables and notes that the user has given the importer. A new one never takes the place of an earlier one.

import type { Offer } from "./requests";
import * as store from "./store";

export interface Draft {
  /** When it was begun, in milliseconds. */
  id: number;
  text: string;
  /** The text as this tab last loaded or saved it. */
  knownText?: string;
  /** A dropped file is read as it is, until the user types over it. */
  file?: { name: string; bytes: Uint8Array };
  /** There is none until the user chooses one. */
  chip?: string;
  answers: Offer[];
  moreOptions: string;
}

const START = "lcd-layout table ";

export function newDraft(text = "", file?: Draft["file"]): Draft {
  return { id: Date.now(), text, file, answers: [], moreOptions: "" };
}

export const isEmpty = ({ text, file }: Draft) => !file && text.trim() === "";

/** The newest first. */
export async function savedDrafts(): Promise<Draft[]> {
  const drafts = await Promise.all((await store.namesAfter(START)).map((id) => store.get<Draft>(START + id)));
  return drafts.flatMap((draft) => (draft && !isEmpty(draft) ? [draft] : [])).sort((one, other) => other.id - one.id);
}

/** If another tab has changed it, this version becomes a draft of its own. */
export async function saveDraft(draft: Draft): Promise<void> {
  if (isEmpty(draft) && draft.knownText === undefined) return;
  let isChangedElsewhere = false;
  await store.update<Draft>(START + draft.id, (stored) => {
    isChangedElsewhere = stored !== undefined && stored.text !== draft.knownText;
    return stored && isChangedElsewhere ? stored : Object.assign(draft, { knownText: draft.text });
  });
  if (isChangedElsewhere) await saveDraft(Object.assign(draft, { id: Date.now() }));
}
