import type { Tree } from "../tree/layout";
import { SentenceTree } from "../tree/SentenceTree";

export interface OnTree {
  /** Numbered from 1 in the sentence. */
  words: number[];
  name: string;
}

/** Each span's name on its head word and on the phrase that has just its words, as in NP=PER. */
function withNames(tree: Tree, spans: OnTree[]): Tree {
  const parents = new Map(tree.phrases?.edges.map(({ child, parent }) => [child, parent]));
  const below = new Map<number, number[]>();
  for (const word of tree.words.map((_, i) => i + 1))
    for (let node = parents.get(word); node; node = parents.get(node))
      below.set(node, [...(below.get(node) ?? []), word]);
  const names = new Map<number, string>();
  for (const { words, name } of spans.toSorted((a, b) => a.words.length - b.words.length)) {
    const phrase = [...below].findLast(([, own]) => String(own) === String(words))?.[0];
    const tops = words.filter((word) => !words.includes(tree.words[word - 1]?.head ?? 0));
    names.set(phrase ?? (tree.phrases ? tops.at(-1) : tops[0]) ?? words[0]!, name);
  }
  const named = (node: number, text: string) =>
    names.has(node) ? `${text}=${names.get(node)}` : text;
  return {
    ...tree,
    words: tree.words.map((word, i) =>
      word.upos === "_" && word.xpos !== "_"
        ? { ...word, xpos: named(i + 1, word.xpos) }
        : { ...word, upos: named(i + 1, word.upos) },
    ),
    phrases: tree.phrases && {
      ...tree.phrases,
      nodes: tree.phrases.nodes.map((one) => ({ ...one, category: named(one.node, one.category) })),
    },
  };
}

export function MarkedTree({
  tree,
  spans,
  ...on
}: {
  tree: Tree;
  spans: OnTree[];
  selected?: number;
  onClick?: (word: number) => void;
}) {
  return <SentenceTree tree={withNames(tree, spans)} zoom={0.9} wrap={false} {...on} />;
}
