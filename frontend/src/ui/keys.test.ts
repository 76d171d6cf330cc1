import { expect, test } from "vitest";
import { keyName } from "./keys";

test.each([
  ["é", "Digit2", false, "2"],
  ["2", "Digit2", true, "2"],
  ["@", "Digit2", true, "Shift+2"],
  ["י", "KeyH", false, "h"],
  ["Z", "KeyZ", false, "z"],
])("the key %s is understood", (key, code, shiftKey, name) => {
  expect(keyName({ key, code, shiftKey, ctrlKey: false, metaKey: false })).toBe(name);
});
