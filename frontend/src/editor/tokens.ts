/** How treebank/editing/tokens.py will divide the text, worked out before it has answered. */

import type { Schema } from "../api/client";
import { spacedLike, withItem } from "../tree/columns";
import type { Tree } from "../tree/layout";
import type { WordMap } from "./wordMap";

interface Part {
  form: string;
  origins: number[];
}

interface Token {
  form: string;
  parts: Part[];
  /** What follows it in the text. */
  gap: string;
  /** As it was: a word, or a multiword token. */
  surface?: { misc: string; gap: string; multiword: boolean };
}

/** Changes the tokens, and says whether the edit can be made. */
type Change = (tokens: Token[], edit: Required<Schema["Edit"]>) => boolean;

const oneLine = (value: string) => value.trim().split(/\s+/).join(" ");
const letters = (...forms: string[]) => forms.join("").replace(/\s/g, "");
const formsOf = (items: { form: string }[]) => items.map(({ form }) => form);
const partAt = (parts: Part[], word: number) => parts.findIndex((p) => p.origins.includes(word));
const placeOf = (tokens: Token[], word: number) =>
  tokens.findIndex(({ parts }) => partAt(parts, word) >= 0);

function tokensOf({ text, words, multiword_tokens }: Tree): Token[] {
  const points = [...text];
  const tokens: Token[] = [];
  for (let first = 1; first <= words.length;) {
    const whole = multiword_tokens.find((token) => token.first === first);
    const { form, misc } = whole ?? words[first - 1]!;
    const last = whole?.last ?? first;
    const spaced = misc.includes("SpaceAfter=No") ? "" : " ";
    const next = words[last];
    const gap = next ? points.slice(words[last - 1]!.end, next.start).join("") : spaced;
    const parts = words
      .slice(first - 1, last)
      .map((w, i) => ({ form: w.form, origins: [first + i] }));
    tokens.push({ form, parts, gap, surface: { misc, gap, multiword: Boolean(whole) } });
    first = last + 1;
  }
  return tokens;
}

function wordMapOf(tokens: Token[]): WordMap {
  const result: WordMap = { text: "", words: [], multiword_tokens: [] };
  let start = 0;
  for (const { form, parts, gap, surface } of tokens) {
    let misc = surface?.misc ?? "_";
    if (surface?.gap !== gap)
      misc = withItem(spacedLike(misc, "_"), "SpaceAfter", gap ? "_" : "No");
    const span = { start, end: start + [...form].length };
    const first = result.words.length + 1;
    if (parts.length === 1) result.words.push({ ...parts[0]!, form, misc, ...span });
    else {
      if (!surface?.multiword) misc = spacedLike("_", misc);
      result.multiword_tokens.push({ form, misc, first, last: first + parts.length - 1 });
      result.words.push(...parts.map((part) => ({ ...part, misc: "_", ...span })));
    }
    result.text += form + gap;
    start = span.end + [...gap].length;
  }
  return { ...result, text: result.text.trim() };
}

/** Each part as a token. Those that spell the old one stay joined as they were in it. */
function spelledOut({ form, parts, gap, surface }: Token): Token[] {
  const spelt = letters(...formsOf(parts)) === letters(form);
  let rest = form;
  return parts.map((part, i) => {
    if (rest.startsWith(part.form)) rest = rest.slice(part.form.length);
    const piece = { form: part.form, parts: [part], gap: !spelt || /^\s/.test(rest) ? " " : "" };
    rest = rest.trimStart();
    return i < parts.length - 1 ? piece : { ...piece, gap, surface };
  });
}

/** The tokens that hold two or more neighbouring words. */
function runOf(tokens: Token[], words: number[]) {
  const [first = 0, last = 0] = [words[0], words.at(-1)];
  if (words.length < 2 || last - first >= words.length) return null;
  const from = placeOf(tokens, first);
  const run = tokens.slice(from, placeOf(tokens, last) + 1);
  const replace = (form: string, parts: Part[]) =>
    Boolean(tokens.splice(from, run.length, { ...run.at(-1)!, form, parts }));
  return { run, parts: run.flatMap(({ parts }) => parts), replace };
}

const CHANGES: Partial<Record<Schema["Edit"]["kind"], Change>> = {
  split(tokens, { nodes: [word], texts, value }) {
    const forms = texts.map(oneLine);
    if (!word || forms.length < 2 || forms.includes("")) return false;
    const place = placeOf(tokens, word);
    const token = tokens[place]!;
    const spells = token.parts.length === 1 && letters(...forms) === letters(token.form);
    const parts = forms.map((form) => ({ form, origins: [word] }));
    token.parts.splice(partAt(token.parts, word), 1, ...parts);
    if (spells && value !== "multiword") tokens.splice(place, 1, ...spelledOut(token));
    return true;
  },
  merge(tokens, { nodes: origins, value }) {
    const found = runOf(tokens, origins);
    if (!found) return false;
    const { run, parts, replace } = found;
    if (parts.length === origins.length) {
      const form = oneLine(value || run.map((token) => token.form + token.gap).join(""));
      return replace(form, [{ form, origins }]);
    }
    const at = partAt(parts, origins[0]!);
    const form = oneLine(value || formsOf(parts.slice(at, at + origins.length)).join(""));
    const merged = parts.toSpliced(at, origins.length, { form, origins });
    return run.length === 1 && replace(run[0]!.form, merged);
  },
  multiword(tokens, { nodes, value }) {
    const found = runOf(tokens, nodes);
    return Boolean(found?.replace(oneLine(value || formsOf(found.run).join("")), found.parts));
  },
  dissolve(tokens, { nodes: [word = 0] }) {
    const place = placeOf(tokens, word);
    if ((tokens[place]?.parts.length ?? 0) < 2) return false;
    tokens.splice(place, 1, ...spelledOut(tokens[place]!));
    return true;
  },
  insert(tokens, { target, value }) {
    const part = { form: oneLine(value), origins: [] };
    const place = placeOf(tokens, target) + 1;
    const before = tokens[place - 1];
    const inside = before ? partAt(before.parts, target + 1) : -1;
    if (inside >= 0) before!.parts.splice(inside, 0, part);
    else {
      tokens.splice(place, 0, { form: part.form, parts: [part], gap: before?.gap ?? " " });
      if (before) before.gap = /^[.,;:!?)\]}…]$/.test(part.form) ? "" : " ";
    }
    return Boolean(before) || !target;
  },
  delete(tokens, { nodes }) {
    for (const token of tokens.splice(0)) {
      const parts = token.parts.filter(({ origins }) => !nodes.includes(origins[0]!));
      const form = parts.length === 1 && token.parts.length > 1 ? parts[0]!.form : token.form;
      const before = tokens.at(-1);
      if (parts.length) tokens.push({ ...token, form, parts });
      else if (before)
        before.gap = !token.gap && /[\p{L}\p{N}]/u.test(form) ? "" : before.gap || token.gap;
    }
    return nodes.length > 0 && tokens.length > 0;
  },
  cells(tokens, { cells }) {
    const respelt = cells.filter(({ column }) => column === "form");
    let changed = false;
    for (const token of tokens) {
      const words = token.parts.map(({ origins }) => origins[0]);
      const own = words.length > 1 ? `${words[0]}-${words.at(-1)}` : `${words[0]}`;
      for (const { id, value = "" } of respelt) {
        const part = token.parts.find(({ origins }) => String(origins[0]) === id);
        for (const item of [part, id === own ? token : undefined])
          if (item) [item.form, changed] = [oneLine(value), true];
      }
    }
    return changed;
  },
};

/** Nothing, if the edit leaves the words as they are, or is one that the server will refuse. */
export function wordMapFor(tree: Tree, edit: Schema["Edit"]): WordMap | null {
  const change = CHANGES[edit.kind];
  const nodes = [...new Set(edit.nodes)].sort((a, b) => a - b);
  if (!change || nodes.some((node) => !tree.words[node - 1])) return null;
  const tokens = tokensOf(tree);
  const whole = { target: 0, value: "", text: "", texts: [], cells: [], ...edit, nodes };
  const made = change(tokens, whole) && tokens.every((t) => !formsOf([t, ...t.parts]).includes(""));
  return made ? wordMapOf(tokens) : null;
}
