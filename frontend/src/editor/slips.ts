/** Values that a treebank has never used, and what may have been meant by them. */

import { hasKnownParts } from "./labelParts";
import { type Choice, type Step } from "./steps";
import type { Tree } from "../tree/layout";
import { featuresIn, type Inventory, knownFeatures } from "./values";

export const COLUMN_NAMES = {
  deprel: "label",
  upos: "part of speech",
  xpos: "XPOS",
  feats: "feature",
  category: "category",
  function: "function",
};
type Column = keyof typeof COLUMN_NAMES;

export interface Slip {
  column: Column;
  value: string;
  meant?: string;
}

/** Given each value that a step would store, one feature at a time. Returns what to store. */
type Rewrite = (column: Column, value: string) => string;

// A treebank's list of values is cut off at this length, so a longer one rules nothing out.
const LONGEST_LIST = 300;
const SOURCE_COLUMNS: Record<number, Column> = { 3: "upos", 4: "xpos", 5: "feats", 7: "deprel" };
const OF_CHOICES: Partial<Record<Choice["kind"], Column>> = {
  ...{ arc: "deprel", label: "deprel", upos: "upos", xpos: "xpos" },
  ...{ feats: "feats", feat: "feats" },
};

/** The step with each of its labels, tags and features rewritten. */
export function rewritten(step: Step, separator: string, rewrite: Rewrite): Step {
  function field(column: string | undefined, value: string): string {
    if (!column || !(column in COLUMN_NAMES) || !value || value === "_") return value;
    if (column !== "feats") return rewrite(column as Column, value);
    const features = value.split(separator);
    return features.map((one) => (one.endsWith("=") ? one : rewrite(column, one))).join(separator);
  }
  const { choice, edit } = step;
  if (step.kind === "decide" && choice?.value && choice.holds !== false)
    return { ...step, choice: { ...choice, value: field(OF_CHOICES[choice.kind], choice.value) } };
  if (edit?.kind === "cells") {
    const cells = edit.cells?.map((cell) => ({
      ...cell,
      value: field(cell.column, cell.value ?? ""),
    }));
    return { ...step, edit: { ...edit, cells } };
  }
  if (edit?.kind === "source" && edit.value === "conllu") {
    const line = (text: string) =>
      text
        .split("\t")
        .map((value, place) => field(SOURCE_COLUMNS[place], value))
        .join("\t");
    return { ...step, edit: { ...edit, text: edit.text?.replace(/^\d.*$/gm, line) } };
  }
  if (edit?.kind === "category" || edit?.kind === "group" || edit?.kind === "function") {
    const value = field(edit.kind === "group" ? "category" : edit.kind, edit.value ?? "");
    return { ...step, edit: { ...edit, value } };
  }
  return step;
}

/** How many letters must be added, dropped, changed or swapped with a neighbour. */
function distance(one: string, other: string): number {
  const [a, b] = [[...one.toLowerCase()], [...other.toLowerCase()]];
  const rows = [[...Array(b.length + 1).keys()]];
  a.forEach((letter, i) => {
    const [row, above] = [[i + 1], rows[i]!];
    b.forEach((theirs, j) => {
      const swapped = i && j && letter === b[j - 1] && a[i - 1] === theirs;
      const changed = above[j]! + Number(letter !== theirs);
      row.push(
        Math.min(
          row[j]! + 1,
          above[j + 1]! + 1,
          changed,
          swapped ? rows[i - 1]![j - 1]! + 1 : Infinity,
        ),
      );
    });
    rows.push(row);
  });
  return rows.at(-1)!.at(-1)!;
}

/** A feature's name and its value must each be close: `Tense=Pres` is no slip for `Tense=Past`. */
function isClose(value: string, other: string): boolean {
  const [own, theirs] = [value.split("="), other.split("=")];
  const close = (a: string, b: string) => distance(a, b) <= Math.max(1, a.length / 3);
  return own.length === theirs.length
    ? own.every((a, n) => close(a, theirs[n]!))
    : close(value, other);
}

function nearest(value: string, known: string[]): string | undefined {
  const close = known.filter((one) => isClose(value, one));
  const [best] = close.toSorted((a, b) => distance(value, a) - distance(value, b));
  return best ?? known.find((one) => one === value.split(":")[0]);
}

/** `allowed` has the slips that the person has stood by before, as `column value`. */
export function slipsIn(
  step: Step,
  tree: Pick<Tree, "words">,
  inventory: Inventory,
  allowed: string[],
): Slip[] {
  const separator = inventory.feature_separator;
  const inTree = (column: Column) =>
    column === "category" || column === "function"
      ? []
      : tree.words.flatMap((word) =>
          column === "feats" ? featuresIn(word.feats, separator) : word[column],
        );
  const slips = new Map<string, Slip>();
  const lists = new Map<Column, string[]>();
  rewritten(step, separator, (column, value) => {
    if (!lists.has(column))
      lists.set(column, column === "feats" ? knownFeatures(inventory) : inventory[column]);
    const known = lists.get(column)!;
    // `Case=Acc,Dat` is in order where each of its values is.
    const [name, values = ""] = value.split("=");
    const parts =
      column === "feats" && values.includes(",")
        ? values.split(",").map((one) => `${name}=${one}`)
        : [value];
    const usual =
      known.includes(value) ||
      parts.every((part) => known.includes(part)) ||
      (column === "deprel" && inventory.sud && hasKnownParts(inventory, value));
    const checkable = known.length > 0 && (column === "feats" || known.length < LONGEST_LIST);
    const key = `${column} ${value}`;
    if (checkable && !usual && !allowed.includes(key) && !inTree(column).includes(value))
      slips.set(key, { column, value, meant: nearest(value, known) });
    return value;
  });
  return [...slips.values()];
}
