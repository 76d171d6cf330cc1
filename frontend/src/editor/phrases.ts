/** What treebank/editing/phrases.py will do to a phrase graph, shown before it has answered. */

import type { Schema } from "../api/client";
import { ancestors, daughters, edgeTo, type Graph, phraseAt, wordsUnder } from "../tree/graph";

export const nextPhrase = ({ nodes }: Graph) => Math.min(0, ...nodes.map(({ node }) => node)) - 1;

const outermost = (graph: Graph, nodes: number[]) =>
  nodes.filter((node) => !ancestors(graph, node).some((above) => nodes.includes(above)));

/** An edit that cannot be made changes nothing here; the server says why. */
export function editedGraph(old: Graph, edit: Schema["Edit"]): Graph {
  const { nodes = [], target = 0, value = "" } = edit;
  const graph = structuredClone(old);
  const [first = 0] = nodes;
  if (!nodes.length || nodes.some((node) => !edgeTo(graph, node))) return old;
  const label = value.trim() || "_";
  const others = graph.secondary.filter(
    (edge) => edge.parent !== target || edge.child !== first || edge.label !== label,
  );
  const chosen = graph.nodes.filter(({ node }) => nodes.includes(node));
  if (edit.kind === "group") {
    const grouped = outermost(graph, nodes);
    const mother = ancestors(graph, grouped[0]!).find((above) =>
      grouped.every((node) => ancestors(graph, node).includes(above)),
    );
    rehang(graph, grouped, added(graph, label, mother ?? 0));
  } else if (edit.kind === "ungroup") {
    for (const { node } of chosen) {
      if (phraseAt(graph, node) && !daughters(graph, node).length) rehang(graph, [node], 0);
      dissolve(graph, node);
    }
  } else if (edit.kind === "move") {
    if ([target, ...ancestors(graph, target)].some((node) => nodes.includes(node))) return old;
    rehang(graph, outermost(graph, nodes), target);
  } else if (edit.kind === "category") for (const phrase of chosen) phrase.category = label;
  else if (edit.kind === "function") for (const node of nodes) edgeTo(graph, node)!.label = label;
  else if (edit.kind === "attributes" && chosen[0]) {
    const pairs = value.split("|").map((pair) => pair.split(/=(.*)/, 2) as [string, string]);
    const id = Object.entries(chosen[0].attributes).filter(([name]) => name === "id");
    chosen[0].attributes = Object.fromEntries([...id, ...pairs.filter(([, given]) => given)]);
  } else if (edit.kind === "add_secondary")
    graph.secondary = [...others, { parent: target, child: first, label }];
  else if (edit.kind === "remove_secondary") graph.secondary = others;
  else if (edit.kind === "trace") {
    const next = graph.leaves.indexOf(target + 1);
    const labels = label.split(/\s+/);
    const text = labels.pop()!;
    let trace = first;
    for (const one of labels.length ? labels : ["-NONE-"]) {
      const [, category = one, role, index] =
        /^([^-]+)(?:-(?!\d+$)(.+?))?(?:-(\d+))?$/.exec(one) ?? [];
      trace = added(graph, category, trace);
      edgeTo(graph, trace)!.label = role ?? "_";
      if (index) phraseAt(graph, trace)!.attributes = { index };
    }
    phraseAt(graph, trace)!.trace = text;
    graph.leaves.splice(next < 0 ? graph.leaves.length : next, 0, trace);
  }
  return inOrder(graph);
}

/** `origins` are the old words of each new one, and `firsts` the first new word of each old one. */
export function graphOnNewWords(
  old: Graph,
  origins: number[][],
  firsts: Map<number, number>,
): Graph {
  const graph = structuredClone(old);
  const moved = (node: number) => (node > 0 ? (firsts.get(node) ?? NaN) : node);
  graph.edges = graph.edges.filter(({ child }) => child < 0);
  origins.forEach(([from], i) => {
    // A new word goes inside the smallest phrase around it, so that it makes no gap.
    const around = from ? [] : ancestors(old, origins.slice(i).flat()[0] ?? 0);
    const parent = from ? 0 : (ancestors(graph, i).find((node) => around.includes(node)) ?? 0);
    graph.edges.push({ parent, label: "_", ...edgeTo(old, from ?? 0), child: i + 1 });
  });
  const secondary = old.secondary
    .map(({ parent, child, label }) => ({ parent: moved(parent), child: moved(child), label }))
    .filter(({ parent, child }) => !isNaN(parent + child) && parent !== child);
  graph.secondary = [...new Map(secondary.map((edge) => [JSON.stringify(edge), edge])).values()];
  const places = new Map(origins.map((_, i) => [i + 1, i + 1]));
  let after = 0;
  for (const leaf of old.leaves)
    if (leaf < 0) places.set(leaf, after);
    else after = moved(leaf) || after;
  graph.leaves = [...places.keys()].sort((a, b) => places.get(a)! - places.get(b)!);
  const emptied = old.nodes.filter(
    ({ node }) => !wordsUnder(graph, node).length && wordsUnder(old, node).length,
  );
  for (const { node } of emptied) dissolve(graph, node);
  return inOrder(graph);
}

function added(graph: Graph, category: string, parent: number): number {
  const node = nextPhrase(graph);
  graph.nodes.push({ node, category, trace: null, attributes: {} });
  graph.edges.push({ parent, child: node, label: "_" });
  return node;
}

function dissolve(graph: Graph, node: number): void {
  const mother = edgeTo(graph, node)?.parent ?? 0;
  graph.nodes = graph.nodes.filter((phrase) => phrase.node !== node);
  graph.edges = graph.edges.filter(({ child }) => child !== node);
  graph.secondary = graph.secondary.filter((edge) => edge.parent !== node && edge.child !== node);
  for (const edge of graph.edges) if (edge.parent === node) edge.parent = mother;
}

/** A phrase that is left with no daughter goes. */
function rehang(graph: Graph, nodes: number[], mother: number): void {
  const left = nodes.map((node) => [...ancestors(graph, node)]);
  for (const node of nodes) edgeTo(graph, node)!.parent = mother;
  for (const node of left.flat()) if (!daughters(graph, node).length) dissolve(graph, node);
}

/** Edges from the top down and from left to right, as the layout expects them. */
function inOrder(graph: Graph): Graph {
  const edges = new Map(graph.edges.map((edge) => [edge.child, edge]));
  const mothers = new Set(graph.edges.map(({ parent }) => parent));
  const leaves = graph.leaves.filter((leaf) => edges.has(leaf) && !mothers.has(leaf));
  const below = new Map<number, number[]>();
  const placed = new Set([0]);
  for (let node of leaves) {
    for (; !placed.has(node); node = edges.get(node)!.parent) {
      placed.add(node);
      const { parent } = edges.get(node)!;
      below.set(parent, [...(below.get(parent) ?? []), node]);
    }
  }
  const under = (node: number): Graph["edges"] =>
    (below.get(node) ?? []).flatMap((daughter) => [edges.get(daughter)!, ...under(daughter)]);
  return { ...graph, leaves, edges: under(0) };
}
