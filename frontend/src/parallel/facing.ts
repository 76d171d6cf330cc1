/** Two trees with their words facing each other: the source upright, the target upside down. */

import {
  type ArcShape,
  layOut,
  type Measure,
  type NodeBox,
  type Tree,
  WORD_HEIGHT,
} from "../tree/layout";
import { type Box, layOutPhrases, PHRASE_HEIGHT } from "../tree/phraseLayout";

type Point = [number, number];

export interface FacingTree {
  width: number;
  height: number;
  words: NodeBox[];
  arcs: ArcShape[];
  branches: Point[][];
  labels: Box[];
  phrases: (Box & { node: number })[];
}

const GAP = 96;

function half(tree: Tree, measure: Measure): FacingTree {
  if (tree.phrases) {
    const { width, leaves, branches, labels, phrases } = layOutPhrases(
      tree,
      { ...tree.phrases, secondary: [] },
      measure,
    );
    const height = (leaves[0]?.y ?? 0) + WORD_HEIGHT;
    const lines = branches.map(({ points }) => points);
    return { width, height, words: leaves, arcs: [], branches: lines, labels, phrases };
  }
  const words = tree.words.map((word) => ({ ...word, deps: "_" }));
  const plain = { ...tree, words, empty_nodes: [], multiword_tokens: [] };
  const { width, nodes, arcs } = layOut(plain, measure);
  const height = (nodes[0]?.y ?? 0) + WORD_HEIGHT;
  return { width, height, words: nodes, arcs, branches: [], labels: [], phrases: [] };
}

function placed(from: FacingTree, left: number, y: (old: number) => number): FacingTree {
  const point = ([a, b]: Point): Point => [a + left, y(b)];
  const box = <T extends { x: number; y: number }>(old: T) => ({
    ...old,
    x: old.x + left,
    y: y(old.y),
  });
  return {
    ...from,
    words: from.words.map((word) => ({
      ...box(word),
      y: Math.min(y(word.y), y(word.y + WORD_HEIGHT)),
    })),
    arcs: from.arcs.map((arc) => ({
      ...arc,
      points: arc.points.map(point),
      label: box(arc.label),
    })),
    branches: from.branches.map((points) => points.map(point)),
    labels: from.labels.map(box),
    phrases: from.phrases.map(box),
  };
}

export function layOutFacing(sourceTree: Tree, targetTree: Tree, measure: Measure) {
  const [above, below] = [half(sourceTree, measure), half(targetTree, measure)];
  const [width, height] = [Math.max(above.width, below.width), above.height + GAP + below.height];
  const halves = {
    source: placed(above, (width - above.width) / 2, (y) => y),
    target: placed(below, (width - below.width) / 2, (y) => height - y),
  };
  /** Where a node's links begin. */
  function port(end: "source" | "target", node: number): Point | null {
    const down = end === "source";
    const word = halves[end].words.find((box) => box.word === node);
    if (word && node > 0) return [word.x, word.y + (down ? WORD_HEIGHT : 0)];
    const phrase = halves[end].phrases.find((box) => box.node === node);
    return phrase ? [phrase.x, phrase.y + ((down ? 1 : -1) * PHRASE_HEIGHT) / 2] : null;
  }
  return { width, height, middle: above.height + GAP / 2, ...halves, port };
}
