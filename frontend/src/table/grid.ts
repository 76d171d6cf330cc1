/** A sentence as a spreadsheet: what its cells hold, and what a range of them becomes. */

import type { Cell } from "../editor/edits";
import { miscItem, type Row } from "../tree/columns";

export const COLUMNS = [
  "form",
  "lemma",
  "upos",
  "xpos",
  "feats",
  "head",
  "deprel",
  "deps",
  "Gloss",
  "misc",
] as const;
export type Column = (typeof COLUMNS)[number];
export type Place = [row: number, column: number];
export interface Range {
  anchor: Place;
  at: Place;
}

/** A multiword token has only a form and MISC, and an empty node has no basic arc. */
export const has = (row: Row, column: Column) => column === "Gloss" || column in row;

export function valueOf(row: Row, column: Column): string {
  const value = column === "Gloss" ? miscItem(row.misc, column) : String(row[column] ?? "");
  return value === "_" && column !== "form" ? "" : value;
}

const corners = ({ anchor, at }: Range) =>
  [Math.min, Math.max].map((end) => [end(anchor[0], at[0]), end(anchor[1], at[1])]) as [
    Place,
    Place,
  ];

export function within(range: Range, [row, column]: Place): boolean {
  const [[top, left], [bottom, right]] = corners(range);
  return top <= row && row <= bottom && left <= column && column <= right;
}

export function copied(rows: Row[], range: Range): string[][] {
  const [[top, left], [bottom, right]] = corners(range);
  const columns = COLUMNS.slice(left, right + 1);
  return rows.slice(top, bottom + 1).map((row) => columns.map((column) => valueOf(row, column)));
}

/** The cells that change when a block is laid on the range: repeated over it, or running past it. */
export function filled(rows: Row[], range: Range, block: string[][]): Cell[] {
  const [[top, left], [bottom, right]] = corners(range);
  return rows.slice(top, Math.max(bottom + 1, top + block.length)).flatMap((row, down) => {
    const line = block[down % block.length]!;
    const columns = COLUMNS.slice(left, Math.max(right + 1, left + line.length));
    return columns
      .map((column, across) => ({ id: row.id, column, value: line[across % line.length]!.trim() }))
      .filter(({ column, value }) => has(row, column) && value !== valueOf(row, column))
      .filter(({ column, value }) => value || column !== "form");
  });
}

export const blockOf = (text: string) =>
  text
    .replace(/\r?\n$/, "")
    .split(/\r?\n/)
    .map((line) => line.split("\t"));
