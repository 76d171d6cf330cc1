import { expect, test } from "vitest";
import {
  chainNumbers,
  changed,
  lanes,
  linked,
  type Marks,
  newRelation,
  removed,
  type Span,
} from "./marks";

const span = (id: string, words: number[], chain = "", label = ""): Span => ({
  id,
  words,
  chain,
  label,
  attributes: {},
});
const [a, b, c, d] = [
  span("a", [0], "x", "person"),
  span("b", [2], "y"),
  span("c", [4], "x", "person"),
  span("d", [6], "y"),
];
const marks: Marks = { spans: [a, b, c, d], relations: [] };

test("a first mention brings its chain along, and a later one moves alone", () => {
  const merged = changed(marks, linked(marks, b, a));
  expect(merged.spans.map(({ chain, label }) => chain + label)).toEqual(Array(4).fill("xperson"));
  expect([...chainNumbers(changed(marks, linked(marks, d, a)))]).toEqual([
    ["a", 1],
    ["c", 1],
    ["d", 1],
  ]);
});

test("a relation takes along only the parts that no other has", () => {
  const relations = [
    newRelation({ signal: "a", source: "b", target: "c" }),
    newRelation({ signal: "d", source: "b" }),
  ];
  const both = { ...marks, relations };
  expect(changed(both, removed(both, relations[0]!))).toEqual({
    spans: [b, d],
    relations: [relations[1]],
  });
});

test("spans that share a word get different lines, the inner ones nearest", () => {
  const words = [[0, 1, 2, 3], [1], [1, 2], [3, 5], [7]];
  expect(lanes(words.map((words) => ({ words })))).toEqual([2, 0, 1, 0, 0]);
});
