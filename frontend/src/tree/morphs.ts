/** In mSUD the tokens are morphs. These are the words that they make up. */

import type { Schema } from "../api/client";
import { miscItem } from "./columns";

type Tree = Pick<Schema["TreeView"], "words" | "multiword_tokens">;
export type Group = Pick<Schema["MultiwordView"], "form" | "first" | "last">;

/** Neighbours are of one word if `/m` arcs join them, or if one is an affix that faces the other. */
function morphWords({ words }: Tree): Group[] {
  function top(morph: number): number {
    const seen = new Set<number>();
    for (let word = words[morph - 1]; word?.deprel.endsWith("/m"); word = words[morph - 1]) {
      if (!word.head || seen.has(morph)) break;
      seen.add(morph);
      morph = word.head;
    }
    return morph;
  }
  const isAffix = (misc: string) => miscItem(misc, "TokenType").endsWith("Aff");
  const groups: Group[] = [];
  words.forEach(({ form, misc }, i) => {
    const [before, group] = [words[i - 1], groups.at(-1)];
    const joins =
      before &&
      (top(i) === top(i + 1) ||
        (isAffix(misc) && form.startsWith("-")) ||
        (isAffix(before.misc) && before.form.endsWith("-")));
    if (!joins || !group) return void groups.push({ form, first: i + 1, last: i + 1 });
    group.form = group.form.replace(/(.)-$/, "$1") + form.replace(/^-(.)/, "$1");
    group.last = i + 1;
  });
  return groups.filter(({ first, last }) => first < last);
}

/** What is drawn as a bracket under several nodes: multiword tokens, and words made of morphs. */
export function groupsOf(tree: Tree): Group[] {
  const tokens = tree.multiword_tokens;
  const apart = ({ first, last }: Group) => tokens.every((t) => t.last < first || last < t.first);
  return [...tokens, ...morphWords(tree).filter(apart)];
}
