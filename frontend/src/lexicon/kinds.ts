import type { Schema } from "../api/client";

export type Entry = Schema["LexiconEntry"];
export type EntryForm = Schema["EntryForm"];

export const KINDS: Record<Entry["kind"], string> = {
  word: "New word",
  name: "Name",
  foreign: "Foreign word",
  compound: "Compound",
  multiword: "Multiword expression",
  variant: "Variant",
};

export const VARIANTS = { misspelling: "Misspelling", dialect: "Dialect", old: "Old" };

export const FRAMES: Record<Entry["frames"][number], string> = {
  intrans: "Intransitive",
  trans: "Transitive",
  comp: "Clause",
  xcomp: "Infinitive",
  special: "Special",
};

export const tagsOf = ({ upos, xpos, feats, category }: EntryForm) =>
  [upos, xpos, feats, category].filter(Boolean).join(" ");

export const spellings = (forms: EntryForm[]) => [...new Set(forms.map(({ form }) => form))];
