/** What an edit by hand does to the tree, as far as the browser can tell by itself. */

import type { Schema } from "../api/client";
import {
  depsOf,
  emptyId,
  enhancedOf,
  nodesOf,
  sortedFeatures,
  withHeads,
  withItem,
} from "../tree/columns";
import { graphOf } from "../tree/graph";
import type { Tree } from "../tree/layout";
import { editedGraph } from "./phrases";
import { wordMapFor } from "./tokens";
import { applyWordMap } from "./wordMap";

export type Edit = Schema["Edit"];
export type Cell = Schema["Cell"];

const RENUMBERING: Edit["kind"][] = [
  "split",
  "merge",
  "insert",
  "delete",
  "remove_empty",
  "source",
];

/** Whether the steps after it name words by new numbers. */
export const renumbers = (edit?: Edit | null) => Boolean(edit && RENUMBERING.includes(edit.kind));

export function edited(tree: Tree, edit: Edit, wordMap = wordMapFor(tree, edit)): Tree {
  const { kind, texts = [], nodes = [], target = 0, value = "" } = edit;
  if (wordMap) tree = applyWordMap(tree, wordMap);
  if (kind === "remove_empty") return withoutEmpty(tree, value);
  if (renumbers(edit) || kind === "multiword" || kind === "dissolve") return tree;
  if (kind === "cells") return withCells(tree, edit.cells ?? []);
  if (kind === "comments") return { ...tree, comments: texts };
  if (kind === "add_enhanced" || kind === "remove_enhanced") {
    const [id = "", head = ""] = texts;
    const arcs = enhancedOf(nodesOf(tree).find((node) => node.id === id)?.deps).filter(
      (arc) => arc[0] !== head || arc[1] !== value,
    );
    if (kind === "add_enhanced") arcs.push([head, value]);
    return withCells(tree, [{ id, column: "deps", value: depsOf(arcs) }]);
  }
  if (kind === "copy_basic") return { ...tree, words: tree.words.map(withBasicArc(nodes)) };
  if (kind === "add_empty") {
    const model = tree.words[(nodes[0] ?? 0) - 1];
    const { form = value || "_", lemma = "_", upos = "_", xpos = "_", feats = "_" } = model ?? {};
    const index = tree.empty_nodes.filter(({ after }) => after === target).length + 1;
    const node = { form, lemma, upos, xpos, feats, deps: "_", misc: "_", after: target, index };
    return { ...tree, empty_nodes: [...tree.empty_nodes, node].sort((a, b) => a.after - b.after) };
  }
  return { ...tree, phrases: editedGraph(graphOf(tree), edit) };
}

/** What depended on it goes to its own head. */
function withoutEmpty(tree: Tree, id: string): Tree {
  const gone = tree.empty_nodes.find((node) => emptyId(node) === id);
  if (!gone) return tree;
  const ids = new Map<string, string | undefined>();
  const empty_nodes = tree.empty_nodes.flatMap((node) => {
    const later = node.after === gone.after && node.index > gone.index;
    const moved = later ? { ...node, index: node.index - 1 } : node;
    ids.set(emptyId(node), emptyId(moved));
    return node === gone ? [] : [moved];
  });
  const newId = (head: string) => (ids.has(head) ? ids.get(head) : head);
  const above = enhancedOf(gone.deps).find(([head]) => head !== id)?.[0];
  ids.set(id, above && newId(above));
  return withHeads({ ...tree, empty_nodes }, newId);
}

const withBasicArc = (numbers: number[]) => (word: Tree["words"][number], i: number) => {
  const arcs = enhancedOf(word.deps);
  const base = (label: string) => label.split(":")[0];
  const known = arcs.some(
    ([h, label]) => h === `${word.head}` && base(label) === base(word.deprel),
  );
  const wanted = !numbers.length || numbers.includes(i + 1);
  return wanted && !known && word.head !== null && word.deprel !== "_"
    ? { ...word, deps: depsOf([...arcs, [String(word.head), word.deprel]]) }
    : word;
};

function withCells(tree: Tree, cells: Cell[]): Tree {
  function changed<Row extends { misc: string }>(row: Row, id: string): Row {
    for (const { column, value: typed } of cells.filter((cell) => cell.id === id)) {
      const value = typed?.trim() || "_";
      if (/^[A-Z]/.test(column)) row = { ...row, misc: withItem(row.misc, column, value) };
      else if (column === "head") row = { ...row, head: /^\d+$/.test(value) ? +value : null };
      else row = { ...row, [column]: column === "feats" ? sortedFeatures(value) : value };
    }
    return row;
  }
  return {
    ...tree,
    words: tree.words.map((word, i) => changed(word, String(i + 1))),
    empty_nodes: tree.empty_nodes.map((node) => changed(node, emptyId(node))),
    multiword_tokens: tree.multiword_tokens.map((t) => changed(t, `${t.first}-${t.last}`)),
  };
}
