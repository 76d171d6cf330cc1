/** A folded phrase is drawn as one leaf, with its words cut short. */

import { useState } from "react";
import { ancestors, type Graph, phraseAt, quoted, wordsUnder } from "./graph";
import type { Tree } from "./layout";

export type Folding = ReturnType<typeof useFolding>;

/** Node numbers change with every answer to a question, so a fold is named by what it covers. */
const nameOf = (graph: Graph, node: number) =>
  `${phraseAt(graph, node)?.category} ${wordsUnder(graph, node).join()}`;

export function useFolding() {
  const [names, setNames] = useState<string[]>([]);
  return {
    /** The outermost folded phrases. One with the focus inside it is open for so long. */
    foldedIn(graph: Graph, focus: number): number[] {
      if (!names.length) return [];
      const open = ancestors(graph, focus);
      const all = graph.nodes
        .map(({ node }) => node)
        .filter((node) => names.includes(nameOf(graph, node)) && !open.includes(node));
      return all.filter((node) => !ancestors(graph, node).some((above) => all.includes(above)));
    },
    toggle(graph: Graph, node: number) {
      if (node >= 0 || !wordsUnder(graph, node).length) return;
      const name = nameOf(graph, node);
      setNames(names.includes(name) ? names.filter((one) => one !== name) : [...names, name]);
    },
  };
}

export function withFolds(tree: Tree, graph: Graph, folded: number[]): Graph {
  if (!folded.length) return graph;
  const shownFor = (node: number) => ancestors(graph, node).find((n) => folded.includes(n)) ?? node;
  const shown = (node: number) => shownFor(node) === node;
  return {
    nodes: graph.nodes
      .filter(({ node }) => shown(node))
      .map((phrase) =>
        folded.includes(phrase.node)
          ? { ...phrase, trace: quoted(tree, wordsUnder(graph, phrase.node), 2) }
          : phrase,
      ),
    edges: graph.edges.filter(({ child }) => shown(child)),
    secondary: graph.secondary.filter(({ parent, child }) => shown(parent) && shown(child)),
    leaves: [...new Set(graph.leaves.map(shownFor))],
  };
}
