import type { Item } from "../ui/Picker";
import type { Field } from "./WordFields";

/** A question that a tool puts to the person, in the side panel. */
export interface Prompt {
  label: string;
  items?: Item[];
  /** Whether text that is not among the items may be given, and the text to start from. */
  open?: boolean;
  initial?: string;
  /** Whether the items are nodes, so that a click in the tree answers too. */
  ofNodes?: boolean;
  /** The form whose splits in the gold are offered first. */
  splitsOf?: string;
  onPick: (value: string) => void;
  /** Tells it from the prompt before, which may read the same. */
  serial?: number;
}

export type About = "reading" | "arc";

export interface Focus {
  /** Whether the word's gloss is being typed. */
  glossing?: boolean;
  /** What the person chose: a word, a phrase or an empty node. Without one, the most pressing. */
  word?: number;
  phrase?: number;
  empty?: string;
  /** Words and phrases to work on together. */
  marked?: number[];
  /** The field or the prompt whose picker is open, and the value highlighted in it. */
  field?: Field;
  prompt?: Prompt;
  highlighted?: string | null;
  /** Where in the window the picker was asked for by a click. */
  at?: DOMRect;
  /** The menu that a right click has opened. */
  menu?: { of: "word" | "arc"; at: DOMRect };
  /** Which of the word's questions is put first. Without it, the more pressing. */
  about?: About;
  /** The place of the alternative that is previewed. */
  previewed?: number | null;
  previewedIn?: About;
  complaint?: string;
}

export const on = (node?: number | string | null): Focus =>
  typeof node === "string"
    ? { empty: node }
    : !node
      ? {}
      : node < 0
        ? { phrase: node }
        : { word: node };
