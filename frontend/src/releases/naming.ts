import type { Schema } from "../api/client";

const wordsOf = (text: string): string[] => text.match(/[\p{L}\p{N}]+/gu) ?? [];

const languageName = (code: string, locale: string) =>
  (code && new Intl.DisplayNames(locale, { type: "language", fallback: "none" }).of(code)) ?? "";

/** The parts of `UD_{language}-{title}`, as far as a treebank's name and language tell them. */
export function guessedNames(name: string, given: string): Schema["ReleaseAbout"] {
  const code = /^[a-z]{2,3}\b/.exec(given)?.[0] ?? "";
  const language = code ? languageName(code, "en") : given;
  const said = wordsOf(`UD ${code} ${language} ${languageName(code, code)}`.toLowerCase());
  const own = wordsOf(name).filter((word) => !said.includes(word.toLowerCase()));
  return { code, language, title: own.join("").slice(0, 50) };
}
