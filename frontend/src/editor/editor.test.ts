import { expect, test } from "vitest";
import { treeOf, workspaceOf } from "../testing";
import { type Step, whyNotATree, withPending } from "./steps";

const relabel = (value: string): Step => ({
  kind: "decide",
  choice: { kind: "label", word: 1, value },
});
const start = workspaceOf();

test("unsent steps show at once, can be undone and redone, and change nothing in place", () => {
  const label = (...steps: Step[]) => withPending(start, steps).tree.words[0]!.deprel;
  expect(label(relabel("a"), relabel("b"))).toBe("b");
  expect(label(relabel("a"), relabel("b"), { kind: "undo" })).toBe("a");
  expect(label(relabel("a"), { kind: "undo" }, { kind: "redo" })).toBe("a");
  expect(start).toEqual(workspaceOf());
});

test("only a tree can be accepted", () => {
  const reason = (...heads: (number | null)[]) =>
    whyNotATree(treeOf(heads.map((head) => ["w", head, "x"])).words)?.reason;
  expect([reason(2, 0), reason(null, 0), reason(0, 0), reason(0, 3, 2)]).toEqual([
    undefined,
    "“w” has no head yet",
    "“w” is a second root",
    "“w” is in a cycle",
  ]);
});
