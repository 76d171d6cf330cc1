/** Questions about a phrase graph. Words count from 1, phrases are negative, and 0 is the top. */

import type { Tree } from "./layout";

export type Graph = NonNullable<Tree["phrases"]>;

/** A sentence without phrases has all its words at the top. */
export function graphOf({ phrases, words }: Tree): Graph {
  const leaves = words.map((_, i) => i + 1);
  const edges = leaves.map((child) => ({ parent: 0, child, label: "_" }));
  return phrases ?? { nodes: [], edges, secondary: [], leaves };
}

export const edgeTo = (graph: Graph, node: number) => graph.edges.find((e) => e.child === node);

export const phraseAt = (graph: Graph, node: number) => graph.nodes.find((p) => p.node === node);

export const daughters = (graph: Graph, node: number) =>
  graph.edges.flatMap(({ parent, child }) => (parent === node ? [child] : []));

/** From its mother upwards, without the top. */
export function ancestors(graph: Graph, node: number): number[] {
  const mother = edgeTo(graph, node)?.parent;
  return mother ? [mother, ...ancestors(graph, mother)] : [];
}

export const wordsUnder = (graph: Graph, node: number): number[] =>
  node > 0
    ? [node]
    : daughters(graph, node)
        .flatMap((daughter) => wordsUnder(graph, daughter))
        .sort((a, b) => a - b);

/** The sister on that side or, where there is none, the word. */
export function beside(graph: Graph, node: number, by: number): number | undefined {
  const sisters = daughters(graph, edgeTo(graph, node)?.parent ?? 0);
  const word = (wordsUnder(graph, node).at(by > 0 ? -1 : 0) ?? NaN) + by;
  return sisters[sisters.indexOf(node) + by] ?? graph.leaves.find((leaf) => word && leaf === word);
}

/** Words as they are quoted: a gap, or the middle of a long run, becomes an ellipsis. */
export function quoted({ words }: Tree, numbers: number[], most = 8): string {
  const kept =
    numbers.length > most ? [...numbers.slice(0, most / 2), ...numbers.slice(-most / 2)] : numbers;
  return kept
    .map((n, i) => (i && kept[i - 1] !== n - 1 ? "… " : "") + (words[n - 1]?.form ?? "?"))
    .join(" ");
}
