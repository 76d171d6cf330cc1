import { expect, test } from "vitest";
import { treeOf } from "../testing";
import { daughters, type Graph, phraseAt } from "../tree/graph";
import { type Edit, edited } from "./edits";

const bare = treeOf(["a", "b", "c", "d"].map((form) => [form, null, "_"]));
const after = (...edits: Edit[]) => edits.reduce((tree, edit) => edited(tree, edit), bare);

const brackets = (graph: Graph, node = 0): string =>
  daughters(graph, node)
    .map((one) => {
      const phrase = phraseAt(graph, one);
      return phrase ? (phrase.trace ?? `(${phrase.category} ${brackets(graph, one)})`) : one;
    })
    .join(" ");

test("phrases are grouped across a gap, moved, given a trace and ungrouped", () => {
  const edits: [Edit, string][] = [
    [{ kind: "group", nodes: [4, 1], value: "VP" }, "(VP 1 4) 2 3"],
    [{ kind: "group", nodes: [2], value: "NP" }, "(VP 1 4) (NP 2) 3"],
    [{ kind: "group", nodes: [-1, 1, -2, 3], value: "S" }, "(S (VP 1 4) (NP 2) 3)"],
    [{ kind: "move", nodes: [-3], target: -1 }, "(S (VP 1 4) (NP 2) 3)"],
    [{ kind: "move", nodes: [2], target: -1 }, "(S (VP 1 2 4) 3)"],
    [{ kind: "trace", nodes: [-1], target: 2, value: "*" }, "(S (VP 1 2 * 4) 3)"],
    [{ kind: "ungroup", nodes: [-1] }, "(S 1 2 * 3 4)"],
  ];
  edits.forEach(([, expected], done) => {
    const tree = after(...edits.slice(0, done + 1).map(([edit]) => edit));
    expect(brackets(tree.phrases!)).toBe(expected);
  });
  expect(bare.phrases).toBeUndefined();
});
