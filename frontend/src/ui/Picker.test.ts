import { expect, test } from "vitest";
import { matching } from "./Picker";

test("a picker puts the exact match first", () => {
  const items = ["iobj", "obj:lvc", "obj", "case"].map((value) => ({ value }));
  expect(matching(items, "obj").map((item) => item.value)).toEqual(["obj", "obj:lvc", "iobj"]);
});
