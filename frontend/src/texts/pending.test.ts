import { expect, test } from "vitest";
import { withPending } from "./pending";
import type { Paragraph } from "./queries";

const row = { position: 3, deleted: false, linked: false, proposal: "link" } as Paragraph;

test("steps on other paragraphs leave one alone, unless they sweep over it", () => {
  expect(withPending(row, [{ kind: "delete", position: 2 }])).toEqual(row);
  expect(withPending(row, [{ kind: "delete_above", position: 3 }]).deleted).toBe(false);
  expect(withPending(row, [{ kind: "delete_above", position: 4 }]).deleted).toBe(true);
  expect(withPending(row, [{ kind: "delete_below", position: 0 }]).deleted).toBe(true);
});

test("accepting does what was proposed, and only once", () => {
  const accept = { kind: "accept", position: 3 } as const;
  expect(withPending(row, [accept, accept])).toMatchObject({ linked: true, deleted: false });
  expect(withPending({ ...row, proposal: "noise" }, [accept]).deleted).toBe(true);
});
