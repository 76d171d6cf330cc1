/** SUD's labels, part by part: `comp` `:obl` `@agent` `/m`. Each part keeps its sign. */

import type { Item } from "../ui/Picker";
import type { Inventory } from "./values";

const SIGNS = ["", ":", "@", "$", "/"] as const;
export type Sign = (typeof SIGNS)[number];
export type Parts = Partial<Record<Sign, string>>;

const signOf = (part: string) => SIGNS.findLast((sign) => part.startsWith(sign))!;

export const partsOf = (label: string): Parts =>
  label === "_" ? {} : Object.fromEntries(label.split(/(?=[:@$/])/).map((p) => [signOf(p), p]));

/** Another relation takes away the parts that belonged to the old one, but not `/m`. */
export function withPart(label: string, sign: Sign, part: string): string {
  const old = partsOf(label);
  const parts: Parts = sign ? { ...old, [sign]: part } : { "": part, "/": old["/"] };
  return SIGNS.map((one) => parts[one] ?? "").join("");
}

/** What this part of a label could be: what the treebank uses with its relation comes first. */
export function optionsFor(inventory: Inventory, label: string, sign: Sign): string[] {
  const relation = partsOf(label)[""];
  const used = [...inventory.deprel, label]
    .map(partsOf)
    .filter((parts) => !sign || parts[""] === relation);
  const listed = inventory.entries
    .filter(({ column, value }) => column === "deprel" && sign && value.startsWith(sign))
    .map(({ value }) => value);
  return [...new Set([...used.flatMap((parts) => parts[sign] ?? []), ...listed])];
}

/** Whether the picker offers each part of the label, even if the treebank never had them together. */
export function hasKnownParts(inventory: Inventory, label: string): boolean {
  const parts = partsOf(label);
  const offered = (sign: Sign) => optionsFor(inventory, sign ? parts[""]! : "_", sign);
  return (
    Boolean(parts[""]) &&
    SIGNS.map((sign) => parts[sign] ?? "").join("") === label &&
    SIGNS.every((sign) => !parts[sign] || offered(sign).includes(parts[sign]))
  );
}

/** After a sign, that part is completed; before any, whole labels are. */
export function completions(inventory: Inventory, typed: string, whole: Item[]): Item[] {
  const [, before, sign, begun] = /^(.+)([:@$/])([^:@$/]*)$/.exec(typed) ?? [];
  const parts = before ? optionsFor(inventory, before, sign as Sign) : [];
  const longer = parts
    .filter((part) => part.startsWith(sign! + begun))
    .map((part) => before + part);
  const values = [...new Set([...whole.map(({ value }) => value), ...longer])];
  const found = values
    .map((value) => whole.find((item) => item.value === value) ?? { value })
    .sort((a, b) => Number(b.value === typed) - Number(a.value === typed));
  const isNew = !values.includes(typed) && !/^[:@$/]|[:@$/]$/.test(typed);
  return isNew ? [...found, { value: typed, note: "new" }] : found;
}
