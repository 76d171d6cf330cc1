/** A sentence's rows by their CoNLL-U ids, and the columns that hold lists: MISC and DEPS. */

import type { Tree } from "./layout";

export type Row = Record<"id" | "form" | "misc", string> &
  Partial<Record<"lemma" | "upos" | "xpos" | "feats" | "deprel" | "deps", string>> & {
    head?: number | null;
  };

export const emptyId = ({ after, index }: Tree["empty_nodes"][number]) => `${after}.${index}`;

/** Words and empty nodes, in order. */
export function nodesOf({ words, empty_nodes }: Tree): Row[] {
  const emptyAfter = (word: number) =>
    empty_nodes.flatMap((node) => (node.after === word ? [{ ...node, id: emptyId(node) }] : []));
  return [
    ...emptyAfter(0),
    ...words.flatMap((word, i) => [{ ...word, id: String(i + 1) }, ...emptyAfter(i + 1)]),
  ];
}

/** With each multiword token before its words. */
export const rowsOf = (tree: Tree): Row[] =>
  nodesOf(tree).flatMap((node) => [
    ...tree.multiword_tokens
      .filter(({ first }) => String(first) === node.id)
      .map(({ form, misc, first, last }) => ({ form, misc, id: `${first}-${last}` })),
    node,
  ]);

const itemsOf = (column = "_") => (column === "_" ? [] : column.split("|"));

export const miscItem = (misc: string, name: string) =>
  itemsOf(misc)
    .find((item) => item.startsWith(`${name}=`))
    ?.slice(name.length + 1)
    .replaceAll("\\p", "|") ?? "";

export function withItem(misc: string, name: string, value: string): string {
  const items = itemsOf(misc);
  const known = items.findIndex((item) => item.split("=")[0] === name);
  const at = known < 0 ? items.filter((i) => i.toLowerCase() < name.toLowerCase()).length : known;
  const added = value === "_" ? [] : [`${name}=${value.replaceAll("|", "\\p")}`];
  return items.toSpliced(at, known < 0 ? 0 : 1, ...added).join("|") || "_";
}

/** `misc` with the items of `model` that say what follows in the text. */
export const spacedLike = (misc: string, model: string) =>
  ["SpaceAfter", "SpacesAfter"].reduce(
    (so, name) => withItem(so, name, miscItem(model, name) || "_"),
    misc,
  );

export type Enhanced = [head: string, relation: string];

export const enhancedOf = (deps?: string) =>
  itemsOf(deps).map((arc): Enhanced => {
    const [head, ...relation] = arc.split(":");
    return [head!, relation.join(":")];
  });

export const depsOf = (arcs: Enhanced[]) =>
  [...new Set(arcs.map((arc) => arc.join(":")))]
    .sort((a, b) => parseInt(a) - parseInt(b) || indexIn(a) - indexIn(b) || (a < b ? -1 : 1))
    .join("|") || "_";

const indexIn = (arc: string) => Number(/^\d+\.(\d+)/.exec(arc)?.[1] ?? 0);

/** With new ids in DEPS. An arc goes if its head has none, or is its own node. */
export function withHeads(tree: Tree, newId: (head: string) => string | undefined): Tree {
  function renumbered<Node extends { deps: string }>(node: Node, own: string): Node {
    const arcs = enhancedOf(node.deps);
    if (arcs.every(([head]) => newId(head) === head)) return node;
    const moved = arcs.map(([head, relation]): Enhanced => [newId(head) ?? own, relation]);
    return { ...node, deps: depsOf(moved.filter(([head]) => head !== own)) };
  }
  return {
    ...tree,
    words: tree.words.map((word, i) => renumbered(word, String(i + 1))),
    empty_nodes: tree.empty_nodes.map((node) => renumbered(node, emptyId(node))),
  };
}

/** In UD's order, where they are written as `Name=Value`. */
export const sortedFeatures = (feats: string) =>
  feats.includes("=")
    ? feats
        .split(/[|\s]+/)
        .filter(Boolean)
        .sort((a, b) => (a.toLowerCase() < b.toLowerCase() ? -1 : 1))
        .join("|")
    : feats;

/** FEATS with one feature set, or with `Name=` removed. The others stay as they are. */
export function withFeature(feats: string, item: string): string {
  const [name, value] = item.split(/=(.*)/) as [string, string];
  const items = itemsOf(feats);
  const names = items.map((one) => one.split("=")[0]!);
  const later = names.findIndex((other) => other.toLowerCase() > name.toLowerCase());
  const at = names.includes(name) ? names.indexOf(name) : later < 0 ? items.length : later;
  const kept = items.filter((_, place) => names[place] !== name);
  return kept.toSpliced(at, 0, ...(value ? [item] : [])).join("|") || "_";
}
