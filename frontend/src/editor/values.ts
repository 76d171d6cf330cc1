/** The values that a column could take, likeliest first, with what the scheme says of them. */

import type { Schema } from "../api/client";
import type { Row } from "../tree/columns";
import { type Item } from "../ui/Picker";

export type Inventory = Schema["Inventory"];
type Entry = Schema["Entry"];
type Tagged = Pick<Row, "upos" | "xpos">;

/** Until the treebank's has loaded, or while it cannot. */
export const NO_INVENTORY: Inventory = {
  ...{ upos: [], xpos: [], feats: [], deprel: [], category: [], function: [] },
  ...{ entries: [], feature_separator: "|", features: {} },
};

/** A subtype means what its relation means, unless the scheme lists it too. */
export function entryFor(inventory: Inventory | undefined, column: Entry["column"], value: string) {
  const entries = inventory?.entries.filter((entry) => entry.column === column);
  const named = (name?: string) => entries?.find((entry) => entry.value === name);
  if (column !== "deprel") return named(value);
  return named(value) ?? named(value.split(/[@$/]/)[0]) ?? named(value.split(/[:@$/]/)[0]);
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

export const nameOf = (feature: string) => feature.split("=")[0]!;

export const featuresIn = (feats: string, separator = "|") =>
  feats === "_" ? [] : feats.split(separator);

/** Every single feature that the treebank has used or its scheme lists. */
export function knownFeatures({
  feats,
  features,
  entries,
  feature_separator,
}: Inventory): string[] {
  const used = [...Object.values(features).flat(), ...feats].flatMap((one) =>
    featuresIn(one, feature_separator),
  );
  const listed = entries.flatMap(({ column, value }) => (column === "feats" ? [value] : []));
  return [...new Set([...used, ...listed])];
}

/** The features that a word could take, likeliest first: the tagger's, the gold's, the scheme's. */
export function featuresFor(
  inventory: Inventory,
  word: Tagged,
  readings: Schema["ReadingAlternative"][],
): string[] {
  const alike = readings.filter(({ upos }) => upos === word.upos).map(({ feats }) => feats);
  const used = [...alike, ...(inventory.features[word.upos ?? "_"] ?? [])].flatMap((one) =>
    featuresIn(one, inventory.feature_separator),
  );
  const listed = inventory.entries.filter(
    ({ column, value, on = [] }) =>
      column === "feats" &&
      suits(on, word) &&
      // A feature that the scheme ties to no tag is listed where the gold gives this tag its like.
      (on.length || !used.length || used.map(nameOf).includes(nameOf(value))),
  );
  return [...new Set([...used, ...listed.map(({ value }) => value)])];
}
