import { expect, test } from "vitest";
import { type Edit, edited } from "../editor/edits";
import { treeOf } from "../testing";
import { rowsOf } from "../tree/columns";
import { blockOf, filled } from "./grid";

const bare = treeOf(["a", "b", "c", "d"].map((form) => [form, null, "_"]));
const after = (edit: Edit) => edited(bare, edit);

test("a pasted block runs past the selection, and passes over cells that a row lacks", () => {
  const rows = rowsOf(after({ kind: "add_empty", target: 1, value: "e" }));
  const cells = filled(rows, { anchor: [0, 5], at: [0, 5] }, blockOf("2\tx\r\n9\ty\r\n0\tz\r\n"));
  expect(cells.map(({ id, value }) => `${id}:${value}`)).toEqual(["1:2", "1:x", "2:0", "2:z"]);
  const glosses = filled(rows, { anchor: [2, 8], at: [1, 8] }, [["a|b"]]);
  expect(after({ kind: "cells", cells: glosses }).words[1]!.misc).toBe("Gloss=a\\pb");
});
