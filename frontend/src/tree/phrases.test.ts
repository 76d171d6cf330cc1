import { describe, expect, it } from "vitest";
import { treeOf } from "../testing";
import { withFolds } from "./folding";
import { escaped, forest, tikzDependency } from "./latex";
import type { Tree } from "./layout";
import { type Entry, LINE_HEIGHT, outlineOf, stackedHeight } from "./outline";
import { type Box, layOutPhrases } from "./phraseLayout";

const measure = (text: string) => text.length * 8;

/** `parents` has each word's phrase; `above` each phrase's, from -1 down. */
function phraseTree(parents: number[], above: number[]): Tree {
  const tree = treeOf(parents.map((_, i) => [`w${i + 1}`, null, "_"]));
  const edges = [
    ...above.map((parent, i) => ({ parent, child: -i - 1, label: "LABEL" })),
    ...parents.map((parent, i) => ({ parent, child: i + 1, label: "HD" })),
  ];
  const nodes = above.map((_, i) => ({
    node: -i - 1,
    category: "CAT".repeat(1 + (i % 3)),
    trace: null,
    attributes: {},
  }));
  return {
    ...tree,
    phrases: { nodes, edges, secondary: [], leaves: parents.map((_, i) => i + 1) },
  };
}

function generated(seed: number): Tree {
  const below = (limit: number) => (seed = (seed * 48271) % 2147483647) % limit;
  const above = Array.from({ length: 1 + below(12) }, (_, i) => 0 - below(i + 1));
  const parents = above.map((_, i) => -i - 1);
  for (let more = below(15); more > 0; more--) parents.push(0 - below(above.length + 1));
  const shuffled = parents
    .map((parent) => [below(1000), parent] as const)
    .sort((a, b) => a[0] - b[0]);
  return phraseTree(
    shuffled.map(([, parent]) => parent),
    above,
  );
}

describe("the layout of phrases", () => {
  it("lets no labels overlap, and no branch run through another's node", () => {
    for (let seed = 1; seed <= 300; seed++) {
      const tree = generated(seed);
      const { phrases, labels, branches } = layOutPhrases(tree, tree.phrases!, measure);
      const boxes: Box[] = [...phrases, ...labels];
      const overlapping = boxes.filter((a, i) =>
        boxes
          .slice(0, i)
          .some((b) => Math.abs(a.x - b.x) < (a.width + b.width) / 2 && Math.abs(a.y - b.y) < 17),
      );
      expect(overlapping, `seed ${seed}`).toEqual([]);
      const pierced = phrases.filter(({ x, y, width }) =>
        branches.some(
          ({ points: [, from, to] }) =>
            Math.abs(from![0] - x) < width / 2 && from![1] < y && y < to![1],
        ),
      );
      expect(pierced, `seed ${seed}`).toEqual([]);
    }
  });

  it("puts the first word on the right in a right-to-left script", () => {
    const tree: Tree = { ...phraseTree([-1, -1], [0]), direction: "rtl" };
    const [first, second] = layOutPhrases(tree, tree.phrases!, measure).leaves;
    expect(first!.x).toBeGreaterThan(second!.x);
  });
});

describe("LaTeX", () => {
  it("keeps users' text as text", () => {
    expect(escaped("\\input{a}_100%&[")).toBe(
      "\\textbackslash{}input\\{a\\}\\_100\\%\\symbol{38}{[}",
    );
  });

  it("numbers arcs by column", () => {
    const source = tikzDependency(
      treeOf([
        ["Dogs", 2, "nsubj"],
        ["bark", 0, "root"],
      ]),
    );
    expect(source).toContain("{Dogs} \\& {bark} \\\\");
    expect(source).toContain("\\depedge{2}{1}{nsubj}\n  \\deproot{2}{root}");
  });

  it("keeps the words in order, and draws a crossing branch as a line of its own", () => {
    const source = forest(phraseTree([-2, -1, -2], [0, -1]));
    expect(source.match(/(?<=\{)w\d(?=\})/g)).toEqual(["w1", "w2", "w3"]);
    expect(source).toContain("name=w3, no edge");
    expect(source).toContain("\\draw (p2.south) -- (w3.north);");
    expect(source.split("[").length).toBe(source.split("]").length);
  });
});

it("indents and folds any tree without losing or repeating a node", () => {
  const nodesIn = (lines: Entry[][]): number[] =>
    lines.flat().flatMap((entry) => [entry.node, ...nodesIn(entry.lines)]);
  for (let seed = 1; seed < 100; seed++) {
    const tree = generated(seed);
    const whole = tree.phrases!;
    const folded = withFolds(tree, whole, [-1]);
    expect(folded.edges.filter(({ parent }) => parent === -1)).toEqual([]);
    for (const graph of [whole, folded])
      expect(nodesIn(outlineOf(tree, graph)).sort()).toEqual(
        graph.edges.map(({ child }) => child).sort(),
      );
  }
});

it("counts a chain of only daughters as one stacked line", () => {
  const entry = (...lines: Entry[][]): Entry => ({ node: 1, label: "", text: null, lines });
  const chain = entry([entry([entry(), entry()])]);
  expect(stackedHeight([[chain]])).toBe(LINE_HEIGHT);
  expect(stackedHeight([[entry([chain], [entry()])]])).toBe(3 * LINE_HEIGHT);
});
