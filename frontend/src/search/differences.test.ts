import { expect, test } from "vitest";
import { treeOf } from "../testing";
import { differences } from "./differences";

test("where words were merged or dropped, only those are listed", () => {
  const of = (text: string) => treeOf(text.split(" ").map((form) => [form, 0, "root"]));
  const { listed } = differences(
    of("the cat -s sat on re- mat -s ."),
    of("the cats sat on remats"),
  );
  expect(listed.map(({ before, after }) => [before, after])).toEqual([
    ["cat -s", "cats"],
    ["re- mat -s .", "remats"],
  ]);
});
