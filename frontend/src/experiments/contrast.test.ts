import { expect, test } from "vitest";
import type { Schema } from "../api/client";
import { overlaid, phrasesOnlyIn } from "./contrast";

type Tree = Schema["TreeView"];

const arcs = (...words: [number | null, string][]) =>
  ({ words: words.map(([head, deprel]) => ({ head, deprel, deps: "1:conj" })) }) as Tree;

/** Each phrase is its category, its parent, and the words right under it. */
const phrased = (text: string, ...phrases: [string, number, ...number[]][]) =>
  ({
    words: text.split(" ").map((form) => ({ form })),
    phrases: {
      nodes: phrases.map(([category], n) => ({ node: -n - 1, category })),
      edges: phrases.flatMap(([, parent, ...words], n) => [
        { child: -n - 1, parent },
        ...words.map((child) => ({ child, parent: -n - 1 })),
      ]),
    },
  }) as Tree;

test("another head goes below the words, and another label beside the first's", () => {
  const { tree, differing } = overlaid(
    arcs([2, "nsubj"], [0, "root"], [2, "obj"], [2, "obl"], [2, "punct"]),
    arcs([2, "nsubj"], [0, "root"], [2, "iobj"], [3, "nmod"], [null, "_"]),
    "B",
  );
  expect(differing).toEqual([3, 4, 5]);
  expect(tree.words.map(({ deps }) => deps)).toEqual(["_", "_", "_", "3:nmod", "_"]);
  expect(tree.words.slice(2).map(({ deprel }) => deprel)).toEqual([
    "obj (B: iobj)",
    "obl",
    "punct (B: no such arc)",
  ]);
});

test("phrases differ by category and words, but not by punctuation or cuts", () => {
  const first = phrased("dogs ca n't .", ["S", 0, 4], ["NP", -1, 1], ["VP", -1, 2, 3]);
  const second = phrased("dogs can't .", ["S", 0], ["PP", -1, 1], ["VP", -1, 2, 3]);
  expect([phrasesOnlyIn(first, second), phrasesOnlyIn(second, first)]).toEqual([[-2], [-2]]);
});
