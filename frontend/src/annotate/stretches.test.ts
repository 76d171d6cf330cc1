import { expect, test } from "vitest";
import { treeOf } from "../testing";
import { stretches } from "./stretches";

test("offsets count code points", () => {
  const { words } = treeOf([
    ["😀", 0, "x"],
    ["de", 1, "x"],
    ["le", 1, "x"],
  ]);
  const placed = words.map((word, i) => ({ ...word, start: i ? 2 : 0, end: i ? 4 : 1 }));
  expect(stretches({ text: "😀 du", words: placed })).toEqual([
    { before: "", text: "😀", words: [1] },
    { before: " ", text: "du", words: [2, 3] },
  ]);
});
