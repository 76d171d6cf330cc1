import { expect, test } from "vitest";
import { treeOf } from "../testing";
import type { Tree } from "../tree/layout";
import { ownText, stretches } from "./stretches";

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

test.each([
  ["An hour passed.", ["^ a_", "hour", "passed", "."], ["An", "hour", "passed", "."]],
  ["Hunden bjeffet", ["hunden", "bjeffet"], ["Hunden", "bjeffet"]],
  ["hún sá skip$ $ið", ["hún", "sá", "skip$", "$ið"], ["hún", "sá", "skip", "ið"]],
])("the heading of “%s” is its own text", (text, forms, expected) => {
  const words = forms.map((form) => ({ form }));
  const tree = { text: forms.join(" "), comments: [`text = ${text}`], words, phrases: {} };
  expect(stretches(ownText(tree as Tree)).map((one) => one.text)).toEqual(expected);
});
