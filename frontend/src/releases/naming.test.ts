import { expect, test } from "vitest";
import { guessedNames } from "./naming";

test.each([
  ["French Sequoia", "fr", "French", "Sequoia"],
  ["UD_Swedish-LinES", "sv", "Swedish", "LinES"],
  ["Svenska tidningar", "sv-FI", "Swedish", "tidningar"],
  ["old english Poems 2", "Old English", "Old English", "Poems2"],
  ["Frenchman's Creek", "fr", "French", "FrenchmansCreek"],
  ["Hebrew", "he", "Hebrew", ""],
])("the short name of %s does not repeat its language", (name, given, language, title) => {
  expect(guessedNames(name, given)).toMatchObject({ language, title });
});
