import { expect, test } from "vitest";
import type { Tree } from "./layout";
import { groupsOf } from "./morphs";

const tree = (...rows: [form: string, head: number, deprel: string, type?: string][]) =>
  ({
    multiword_tokens: [],
    words: rows.map(([form, head, deprel, type]) => ({
      form,
      head,
      deprel,
      misc: `TokenType=${type}`,
    })),
  }) as unknown as Tree;

test("morphs are grouped by their arcs, and affixes by their hyphens too", () => {
  const morphs = tree(
    ["un-", 2, "mod/m"],
    ["do", 3, "comp/m"],
    ["-ing", 0, "root"],
    ["=it", 3, "comp:obj", "Clit"],
    ["help", 3, "mod"],
    ["-s", 0, "_", "InflAff"],
  );
  expect(groupsOf(morphs)).toEqual([
    { form: "undoing", first: 1, last: 3 },
    { form: "helps", first: 5, last: 6 },
  ]);
});

test("a hyphen alone makes no word, and a cycle ends", () => {
  expect(groupsOf(tree(["est", 0, "root"], ["-il", 1, "subj"]))).toEqual([]);
  expect(groupsOf(tree(["a", 1, "mod/m"], ["b", 2, "mod/m"]))).toEqual([]);
});
