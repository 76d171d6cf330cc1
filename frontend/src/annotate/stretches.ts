import type { Tree } from "../tree/layout";

export interface Stretch {
  /** What lies between the token before and this one. */
  before: string;
  text: string;
  words: number[];
}

/** The text cut into tokens. Offsets count code points, as Python's do, not UTF-16 units. */
export function stretches({ text, words }: Pick<Tree, "text" | "words">): Stretch[] {
  const points = [...text];
  const found: Stretch[] = [];
  let reached = 0;
  words.forEach(({ start, end }, i) => {
    if (start < reached) found.at(-1)!.words.push(i + 1);
    else
      found.push({
        before: points.slice(reached, start).join(""),
        text: points.slice(start, end).join(""),
        words: [i + 1],
      });
    reached = end;
  });
  return found;
}

export const rejoined = (text: string) => text.replace(/(?<=\p{L})\$ \$(?=\p{L})/gu, "");

// How far a word may lie from the end of the last, past what a parser has dropped or respelt.
const MOST_SKIPPED = 12;

/**
 * The sentence as it was written, and each word's place in it. A grammar's tokens need not spell
 * it: XLE has `^ an` for a capital, and `a_` for “an”. The historical corpora split a word at `$`.
 */
export function ownText(tree: Tree): Pick<Tree, "text" | "words"> {
  const stated = tree.comments.map((line) => /^text\s*=\s*(.+)/.exec(line)?.[1]).find(Boolean);
  const text = rejoined(stated ?? tree.text);
  if (text === tree.text || !tree.phrases) return tree;
  const points = [...text].map((point) => point.toLowerCase());
  let reached = 0;
  const places = tree.words.map(({ form }) => {
    const own = [...form.replace(/^\^ |^[_$](?=.)|(?<=.)[_$]$/g, "")].map((point) =>
      point.toLowerCase(),
    );
    const near = Array.from({ length: MOST_SKIPPED }, (_, skipped) => reached + skipped);
    const start = near.find((at) => own.every((point, i) => points[at + i] === point));
    if (start !== undefined) reached = start + own.length;
    return { start: start ?? 0, end: reached };
  });
  // A word takes in the letters that no later one claims.
  const words = tree.words.map((word, i) => {
    const next = places.slice(i + 1).find(({ start }) => start)?.start ?? points.length;
    let { end } = places[i]!;
    while (end < next && (next === points.length || points[end]!.trim())) end++;
    return { ...word, start: places[i]!.start, end };
  });
  return { text, words };
}
