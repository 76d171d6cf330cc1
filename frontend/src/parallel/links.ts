/** What a step does to a pair's links before the server has answered, or while it cannot. */

import type { Schema } from "../api/client";
import type { Tree } from "../tree/layout";

export type Workspace = Schema["PairWorkspace"];
export type Link = Schema["LinkView"];
export type Change = Required<Schema["LinkChange"]>;
export type Step = Pick<Schema["LinkStep"], "kind" | "links" | "entry">;
export type End = "source" | "target";
/** A node of each side. Words count from 1, phrases are negative, and 0 is no counterpart. */
export type Cell = Record<End, number>;

export const ENDS = ["source", "target"] as const;
export const other = (end: End): End => (end === "source" ? "target" : "source");
export const same = (a: Cell, b: Cell) => a.source === b.source && a.target === b.target;
export const claims = ({ kind }: Link) => kind === "sure" || kind === "possible";
export const isNull = ({ source, target }: Cell) => !source || !target;
export const withPhrase = ({ source, target }: Cell) => source < 0 || target < 0;
export const linkAt = (links: Link[], cell: Cell) =>
  links.find((link) => same(link, cell) && claims(link));

/** Whether a null link and another link speak of the same word, so that only one can hold. */
const atOdds = (a: Cell, b: Cell) =>
  isNull(a) !== isNull(b) && ENDS.some((end) => a[end] !== 0 && a[end] === b[end]);

function changed(workspace: Workspace, change: Change): Workspace {
  const replaced = (link: Link) =>
    same(link, change)
      ? claims(link) || link.kind === "rejected"
      : claims(link) && claims(change) && atOdds(link, change);
  return {
    ...workspace,
    links: [...workspace.links.filter((link) => !replaced(link)), change],
    suggestions: workspace.suggestions.filter(
      (s) => !same(s, change) && !(isNull(change) && claims(change) && atOdds(s, change)),
    ),
  };
}

/** The workspace after steps that are still on their way. Undo and redo move among them. */
export function withPending(confirmed: Workspace, steps: Step[]): Workspace {
  const past: Workspace[] = [];
  let future: Workspace[] = [];
  let present = confirmed;
  for (const { kind, links = [] } of steps) {
    if (kind === "undo" || kind === "redo") {
      const [from, to] = kind === "undo" ? [past, future] : [future, past];
      if (from.length) to.push(present);
      present = from.pop() ?? { ...present, [kind === "undo" ? "can_redo" : "can_undo"]: true };
      continue;
    }
    past.push(present);
    future = [];
    present = {
      ...links.reduce((now, link) => changed(now, { kind: "sure", ...link }), present),
      status: kind === "accept" ? "accepted" : kind === "unsure" ? "unsure" : "started",
      can_undo: true,
      can_redo: false,
    };
  }
  return future.length ? { ...present, can_redo: true } : present;
}

export const parentOf = (tree: Tree, node: number) =>
  tree.phrases?.edges.find(({ child }) => child === node)?.parent ?? 0;

export function wordsOf(tree: Tree, node: number): number[] {
  if (node >= 0) return node ? [node] : [];
  const under = new Set([node]);
  for (const { parent, child } of tree.phrases?.edges ?? [])
    if (under.has(parent)) under.add(child);
  return [...under].filter((n) => n > 0).sort((a, b) => a - b);
}

export function spelled(tree: Tree, node: number): string {
  const forms = wordsOf(tree, node).map((word) => tree.words[word - 1]?.form ?? "");
  if (node >= 0) return forms[0] ?? "∅";
  const category = tree.phrases?.nodes.find((phrase) => phrase.node === node)?.category;
  const shown = forms.length < 6 ? forms : [...forms.slice(0, 2), "…", ...forms.slice(-2)];
  return `[${[category, ...shown].join(" ")}]`;
}
