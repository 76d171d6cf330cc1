/** The values that a column could take, likeliest first, with what the scheme says of them. */

import type { Schema } from "../api/client";
import type { Row } from "../tree/columns";
import { type Item, matching } from "../ui/Picker";

export type Inventory = Schema["Inventory"];
type Entry = Schema["Entry"];
type Tagged = Pick<Row, "upos" | "xpos">;

/** A subtype means what its relation means, unless the scheme lists it too. */
export function entryFor(inventory: Inventory | undefined, column: Entry["column"], value: string) {
  const entries = inventory?.entries.filter((entry) => entry.column === column);
  const named = (name?: string) => entries?.find((entry) => entry.value === name);
  return named(value) ?? (column === "deprel" ? named(value.split(":")[0]) : undefined);
}

const suits = (tags: string[] = [], word?: Tagged) =>
  !tags.length || !word || tags.some((tag) => word.upos === tag || word.xpos?.startsWith(tag));

interface Setting {
  /** What a model or the gold suggests in this very place. */
  likely?: Item[];
  word?: Tagged;
  head?: Tagged;
}

export function valuesFor(
  inventory: Inventory | undefined,
  column: Entry["column"],
  { likely = [], word, head }: Setting = {},
): Item[] {
  const unusual = ({ value }: Item) => {
    const entry = entryFor(inventory, column, value);
    return Number(!suits(entry?.on, word) || !suits(entry?.under, head));
  };
  const rest = (inventory?.[column] ?? []).map((value) => ({ value }));
  const usualFirst = [0, 1].flatMap((rank) => rest.filter((item) => unusual(item) === rank));
  return distinct([...likely, ...usualFirst]).map((item) => {
    const { description, link } = entryFor(inventory, column, item.value) ?? {};
    return { ...item, description, link };
  });
}

export const distinct = (items: Item[]) => {
  const seen = new Set<string>();
  return items.filter(({ value }) => !seen.has(value) && seen.add(value));
};

/** Completes the last of the features that have been typed. */
export function featureParts(inventory: Inventory | undefined, word: Tagged) {
  const separator = inventory?.feature_separator ?? "|";
  const used = inventory?.feats.flatMap((bundle) => bundle.split(separator)) ?? [];
  const listed = inventory?.entries.flatMap((e) => (e.column === "feats" ? [e.value] : [])) ?? [];
  const single = inventory && { ...inventory, feats: [...used, ...listed] };
  const features = valuesFor(single, "feats", { word });
  function list(typed: string): Item[] {
    const done = typed.trim().split(separator);
    const last = done.pop()!;
    const name = (feature: string) => feature.split("=")[0];
    const open = features.filter(({ value }) => !done.map(name).includes(name(value)));
    const completed = matching(open, last).map((item) => ({
      ...item,
      text: item.value,
      value: [...done, item.value].join(separator),
    }));
    const asTyped = { value: [...done, last].filter(Boolean).join(separator) || "_" };
    return distinct(last ? [...completed, asTyped] : [asTyped, ...completed]);
  }
  return { separator, list };
}
