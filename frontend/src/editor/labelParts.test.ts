import { expect, test } from "vitest";
import { completions, optionsFor, withPart } from "./labelParts";
import { NO_INVENTORY } from "./values";

const inventory = {
  ...NO_INVENTORY,
  deprel: ["comp:obj", "subj@pass", "comp:obl", "conj:coord"],
  entries: ["@agent", "@pass", "/m"].map((value) => ({ column: "deprel" as const, value })),
};

test("one part changes and the others stay, unless it is the relation", () => {
  expect(withPart("comp@agent/m", ":", ":obl")).toBe("comp:obl@agent/m");
  expect(withPart("comp:obl@agent", "@", "")).toBe("comp:obl");
  expect(withPart("comp:obl@agent/m", "", "subj")).toBe("subj/m");
  expect(withPart("_", "", "mod")).toBe("mod");
});

test("the parts on offer depend on the relation", () => {
  expect(optionsFor(inventory, "comp", ":")).toEqual([":obj", ":obl"]);
  expect(optionsFor(inventory, "subj", "@")).toEqual(["@pass", "@agent"]);
  const found = completions(inventory, "comp:obl@a", []).map(({ value }) => value);
  expect(found).toEqual(["comp:obl@agent", "comp:obl@a"]);
});
