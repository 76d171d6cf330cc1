import { renderToStaticMarkup } from "react-dom/server";
import { expect, test } from "vitest";
import type { Tree } from "../tree/layout";
import type { Choice } from "./steps";
import { ChoiceText } from "./wording";

const tree = { words: [{ form: "dives", xpos: "NNS" }, { form: "seldom" }] } as Tree;

function said(kind: Choice["kind"], value: string, word = 1, head = 2) {
  const text = <ChoiceText choice={{ kind, word, head, value }} tree={tree} />;
  return renderToStaticMarkup(text).replace(/<[^>]*>/g, "");
}

test("a chain of one category does not read like the constituent", () => {
  expect(said("constituent", "AP", 2)).toBe("seldom is AP");
  expect(said("chain", "AP", 2)).toBe("seldom is AP and nothing else");
  expect(said("chain", "XP@AP", 2)).toBe("seldom is XP over AP");
  expect(said("chain", "VBZ", 1, 1)).toBe("dives is VBZ, with no phrase of its own");
});

test("a path through a set is put into words", () => {
  expect(said("function", "OBL OBJ")).toBe("seldom is the OBL OBJ of dives");
  expect(said("function", "ADJUNCT $")).toBe("seldom is a member of the ADJUNCT of dives");
  expect(said("function", "ADJUNCT $ OBJ")).toBe(
    "seldom is the OBJ of a member of the ADJUNCT of dives",
  );
});
