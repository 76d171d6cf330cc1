import { expect, test } from "vitest";
import { claims, type Step, withPending, type Workspace } from "./links";
import { moveSentence, splitGroup } from "./regrouping";

const start = {
  links: [{ source: 1, target: 1, kind: "sure" }],
  suggestions: [{ source: 1, target: 2, kind: "sure", probability: 0.5, likely: true }],
} as Workspace;
const link = (source: number, target: number): Step => ({
  kind: "link",
  links: [{ source, target }],
});
const cells = (steps: Step[]) =>
  withPending(start, steps)
    .links.filter(claims)
    .map(({ source, target }) => `${source}-${target}`);

test("a null link and a word's other links put each other out", () => {
  expect(cells([link(1, 0)])).toEqual(["1-0"]);
  expect(withPending(start, [link(1, 0)]).suggestions).toEqual([]);
  expect(cells([link(1, 0), link(0, 2), link(1, 3)])).toEqual(["0-2", "1-3"]);
});

test("undo and redo work among steps that are not sent yet", () => {
  expect(cells([link(2, 2), { kind: "undo" }])).toEqual(["1-1"]);
  expect(cells([link(2, 2), { kind: "undo" }, { kind: "redo" }])).toEqual(["1-1", "2-2"]);
});

test("corrections of pairs keep every sentence", () => {
  const group = { source: [1, 2], target: [7] };
  expect(splitGroup(group)).toEqual([
    { source: [1], target: [7] },
    { source: [2], target: [] },
  ]);
  expect(moveSentence(group, { source: [3], target: [8] }, "source", 2)).toEqual([
    { source: [1], target: [7] },
    { source: [3, 2], target: [8] },
  ]);
});
