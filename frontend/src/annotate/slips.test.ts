import { expect, test } from "vitest";
import type { Step } from "../editor/steps";
import { treeOf } from "../testing";
import { withFeature } from "../tree/columns";
import { completions } from "./FeatureEditor";
import { rewritten, slipsIn } from "../editor/slips";
import { NO_INVENTORY } from "../editor/values";

const FEATURES = ["Gender=Fem", "Number=Plur", "Number=Sing", "Case=Acc", "Case=Dat"];
const inventory = {
  ...NO_INVENTORY,
  deprel: ["obj", "obl", "obj:caus"],
  features: { NOUN: FEATURES },
};
const tree = treeOf([["dog", 0, "root"]]);
const found = (step: Step, allowed: string[] = []) =>
  slipsIn(step, tree, inventory, allowed).map(({ value, meant }) => [value, meant]);
const decision = (kind: "label" | "feat" | "xpos", value: string): Step => ({
  kind: "decide",
  choice: { kind, word: 1, value },
});

test("a value that was never used is caught, with the closest that was", () => {
  expect(found(decision("label", "obj:cuas"))).toEqual([["obj:cuas", "obj:caus"]]);
  expect(found(decision("label", "obl:temporal"))).toEqual([["obl:temporal", "obl"]]);
  expect(found(decision("feat", "Numbr=Sng"))).toEqual([["Numbr=Sng", "Number=Sing"]]);
  expect(found(decision("feat", "Evident=Nfh"))).toEqual([["Evident=Nfh", undefined]]);
});

test("what is known, allowed, removed or cannot be checked passes", () => {
  for (const value of ["Number=Sing", "Number=", "Case=Acc,Dat"])
    expect(found(decision("feat", value))).toEqual([]);
  expect(found(decision("label", "root"))).toEqual([]);
  expect(found(decision("label", "new"), ["deprel new"])).toEqual([]);
  expect(found(decision("xpos", "NN"))).toEqual([]);
});

test("in SUD, a label that is new only as a whole is no slip", () => {
  const entries = ["@agent", "/m"].map((value) => ({ column: "deprel" as const, value }));
  const sud = { ...inventory, sud: true, deprel: ["comp:obl", "subj"], entries };
  const slips = (label: string) => slipsIn(decision("label", label), tree, sud, []).length;
  expect(["comp:obl/m", "comp@agent", "subj@agent/m"].map(slips)).toEqual([0, 0, 0]);
  expect(["subj:obl", "cmop/m", "comp@agnet", "comp/m:obl", "/m"].map(slips)).toEqual([
    1, 1, 1, 1, 1,
  ]);
});

test("a source text is mended in its own columns only", () => {
  const text = "# text = objj\n1\tobjj\tobjj\t_\t_\tCase=Acc|Numbr=Sng\t0\tobjj\t_\t_\n";
  const step: Step = { kind: "edit", edit: { kind: "source", value: "conllu", text } };
  const meant = Object.fromEntries(found(step)) as Record<string, string>;
  expect(rewritten(step, "|", (_, value) => meant[value] ?? value).edit!.text).toBe(
    "# text = objj\n1\tobjj\tobjj\t_\t_\tCase=Acc|Number=Sing\t0\tobj\t_\t_\n",
  );
});

test.each([
  ["Number=S", "Number=Sing"],
  ["sing", "Number=Sing"],
  ["num", "Number=Sing"],
  ["c=d", "Case=Dat"],
  ["-num", "Number="],
  ["Number=", "Number="],
  ["Polite=Form", "Polite=Form"],
])("typing %s offers %s first", (typed, first) => {
  expect(completions(typed, FEATURES, FEATURES, ["Number=Plur"])[0]!.value).toBe(first);
});

test("one feature changes, comes or goes, and the others stay", () => {
  const feats = "Gender=Fem|Number=Plur";
  expect(withFeature(feats, "Number=Sing")).toBe("Gender=Fem|Number=Sing");
  expect(withFeature(feats, "Case=Acc")).toBe("Case=Acc|Gender=Fem|Number=Plur");
  expect(withFeature(withFeature(feats, "Number="), "Gender=")).toBe("_");
});
