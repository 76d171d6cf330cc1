import { ESLint } from "eslint";
import typescript from "typescript-eslint";
import { expect, test } from "vitest";
import { LINES } from "./tiers";

// The real configuration, less the rules that need types: a planted file is in no TypeScript project.
const eslint = new ESLint({
  overrideConfig: typescript.configs.disableTypeChecked,
  ruleFilter: ({ ruleId }) => ruleId.startsWith("no-restricted-"),
});

async function complaints(file: string, code: string) {
  const [result] = await eslint.lintText(code, { filePath: `src/${file}` });
  return result!.messages.map(({ message }) => message);
}

test.each([
  ["ui/planted.ts", 'import { x } from "../annotate/keys";'],
  ["tree/planted.ts", 'import type { X } from "../editor/steps";'],
  ["api/planted.ts", 'export * from "../ui/words";'],
  ["jobs/planted.ts", 'void import("../layers/LayerTab");'],
  ["jobs/planted.ts", 'type X = import("../layers/marks").Span;'],
  ["layers/planted.ts", 'import "../parallel/parallel.css";'],
  ["annotate/tools/planted.ts", 'import { x } from "../../review/overlay";'],
  ["pages/planted.ts", 'import { router } from "../routes";'],
  ["parts.ts", 'import { x } from "./issues/queries";'],
])("the lint refuses %s with %s", { timeout: 60_000 }, async (file, code) => {
  expect(await complaints(file, code)).toEqual([expect.stringContaining("only from those below")]);
});

test("the lint lets a folder import from below and from its own group", async () => {
  const code = 'import "../tree/graph"; import "../forest/Avm"; void import("../search/Advice");';
  expect(await complaints("annotate/planted.ts", code)).toEqual([]);
});

test.each(["new/planted.ts", "planted.tsx"])(
  "the lint refuses %s, which is in no tier",
  async (file) => {
    expect(await complaints(file, "")).toEqual([expect.stringContaining("in no tier")]);
  },
);

test("no line of the table joins more than three folders, and none is named twice", () => {
  expect(LINES.flat().filter((group) => group.length > 3)).toEqual([]);
  expect(LINES.flat(2)).toEqual([...new Set(LINES.flat(2))]);
});
