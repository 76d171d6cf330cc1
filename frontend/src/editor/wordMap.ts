/** An analysis on new words, as treebank/editing/word_map.py will put it there. */

import { depsOf, emptyId, enhancedOf, nodesOf, spacedLike, withHeads } from "../tree/columns";
import type { Tree } from "../tree/layout";
import { mergedMisc, splitMisc, withMissing } from "./miscRules";
import { graphOnNewWords } from "./phrases";

type Word = Tree["words"][number];

export interface WordMap extends Pick<Tree, "text" | "multiword_tokens"> {
  /** `origins` are the old words that one comes from: several if merged, none if inserted. */
  words: (Pick<Word, "form" | "misc" | "start" | "end"> & { origins: number[] })[];
}

const BARE = { lemma: "_", upos: "_", xpos: "_", feats: "_", head: null, deprel: "_", deps: "_" };

/** For the root and each old word that is left, the first new word that comes from it, or the last. */
export function successors({ words }: WordMap, end: "first" | "last"): Map<number, number> {
  const pairs = words.flatMap(({ origins }, i) => origins.map((old) => [old, i + 1] as const));
  return new Map([[0, 0], ...(end === "first" ? pairs.reverse() : pairs)]);
}

export function applyWordMap(old: Tree, wordMap: WordMap): Tree {
  const { text, multiword_tokens, words } = withMisc(old, wordMap);
  const [firsts, lasts] = [successors(wordMap, "first"), successors(wordMap, "last")];
  const ids = new Map([...firsts].map(([was, now]) => [String(was), String(now)]));
  const counts: number[] = [];
  const empty_nodes = old.empty_nodes.map((node) => {
    let was = node.after;
    while (!lasts.has(was)) was--;
    const after = lasts.get(was)!;
    const moved = { ...node, after, index: (counts[after] = (counts[after] ?? 0) + 1) };
    ids.set(emptyId(node), emptyId(moved));
    return moved;
  });
  const olds = new Map(nodesOf(old).map((node) => [node.id, node]));
  function newId(head: string | undefined, left = olds.size): string | undefined {
    if (head === undefined || !left) return undefined;
    if (ids.has(head) || !olds.has(head)) return ids.get(head) ?? head;
    return newId(enhancedOf(olds.get(head)!.deps)[0]?.[0], left - 1);
  }
  const origins = wordMap.words.map((word) => word.origins);
  const tree = {
    ...{ ...old, text, multiword_tokens, empty_nodes },
    comments: old.comments.map((line) => (/^text\s*(=|$)/.test(line) ? `text = ${text}` : line)),
    words: words.map((given, i) => wordFrom(old.words, given, i + 1, firsts)),
    phrases: old.phrases && graphOnNewWords(old.phrases, origins, firsts),
  };
  return withHeads(tree, newId);
}

/** The new words and tokens with their MISC. A dissolved token leaves its own to its words. */
function withMisc(old: Tree, wordMap: WordMap): WordMap {
  const heirs = old.words.map((_, i) =>
    wordMap.words.flatMap(({ origins }, n) => (origins.includes(i + 1) ? [n] : [])),
  );
  const tokens = wordMap.multiword_tokens.map((token) => ({ ...token }));
  const misc = old.words.map((word) => word.misc);
  for (const { first, last, misc: own } of old.multiword_tokens) {
    const left = [...misc.keys()].slice(first - 1, last).filter((i) => heirs[i]!.length);
    if (!left.length) continue;
    const number = heirs[left[0]!]![0]! + 1;
    const heir = tokens.find((token) => token.first <= number && number <= token.last);
    const forms = left.map((i) => old.words[i]!.form);
    if (heir) heir.misc = withMissing(heir.misc, own);
    else
      for (const [n, share] of splitMisc(own, forms).entries())
        misc[left[n]!] = withMissing(misc[left[n]!]!, share);
  }
  const words = wordMap.words.map((word, n) => {
    const pieces = word.origins.map((number) => {
      const own = heirs[number - 1]!;
      const forms = own.map((heir) => wordMap.words[heir]!.form);
      const share = splitMisc(misc[number - 1]!, forms)[own.indexOf(n)]!;
      return { form: old.words[number - 1]!.form, misc: share };
    });
    return { ...word, misc: spacedLike(mergedMisc(pieces, word.form), word.misc) };
  });
  return { text: wordMap.text, multiword_tokens: tokens, words };
}

function wordFrom(
  words: Word[],
  { origins, ...given }: WordMap["words"][number],
  number: number,
  firsts: Map<number, number>,
): Word {
  const olds = origins.map((n) => words[n - 1]!);
  const top = olds.find(({ head }) => !origins.includes(head ?? 0)) ?? olds[0];
  if (!top) return { ...BARE, ...given };
  const word = { ...top, ...given };
  const plain = top.lemma !== "_" && top.lemma.toLowerCase() === top.form.toLowerCase();
  if (plain && top.form !== given.form)
    word.lemma = top.lemma === top.form ? given.form : given.form.toLowerCase();
  const first = firsts.get(origins[0]!)!;
  if (first !== number && olds.length === 1)
    return {
      ...word,
      head: top.head === null ? null : first,
      deprel: "_",
      deps: "_",
    };
  word.head = survivingHead(words, top.head, firsts, number);
  if (word.head === 0 && top.head)
    word.deprel = words.find(({ head }) => head === 0)?.deprel ?? word.deprel;
  if (olds.length > 1) word.deps = depsOf(olds.flatMap(({ deps }) => enhancedOf(deps)));
  return word;
}

function survivingHead(
  words: Word[],
  head: number | null,
  firsts: Map<number, number>,
  own: number,
): number | null {
  for (let step = 0; step <= words.length && head !== null && head <= words.length; step++) {
    if ((firsts.get(head) ?? own) !== own) return firsts.get(head)!;
    head = words[head - 1]!.head;
  }
  return null;
}
