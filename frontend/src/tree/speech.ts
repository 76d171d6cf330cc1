/** What a sentence's comments and MISC say of its sound. Times are in milliseconds. */

import { miscItem } from "./columns";
import type { Tree } from "./layout";

export interface Stretch {
  begin: number;
  end: number;
}

/** A word with times, or a multiword token that has them for all its words. */
export interface Timed extends Stretch {
  id: string;
  form: string;
  words: number[];
}

export function metadata({ comments }: Tree, key: string): string {
  const found = comments.find((comment) => comment.split("=")[0]!.trim() === key);
  return found?.includes("=") ? found.slice(found.indexOf("=") + 1).trim() : "";
}

export const speakerOf = (tree: Tree) => metadata(tree, "speaker_id") || metadata(tree, "speaker");

export const hasSound = ({ comments, words, multiword_tokens }: Tree) =>
  comments.some((comment) => /^(sound_url|video_url|sent_timecode)\s*=/.test(comment)) ||
  [words, multiword_tokens].some((rows) => rows.some(({ misc }) => misc.includes("AlignBegin=")));

function stretch(begin = "", end = ""): Stretch | null {
  const numbers = [begin, end].every((time) => /^\d{1,12}(\.\d+)?$/.test(time));
  return numbers && +begin <= +end ? { begin: +begin, end: +end } : null;
}

export const stretchIn = (misc: string) =>
  stretch(miscItem(misc, "AlignBegin"), miscItem(misc, "AlignEnd"));

export function timedOf({ words, multiword_tokens }: Tree): Timed[] {
  const own = words.map(({ misc }) => stretchIn(misc));
  return words.flatMap(({ form }, i): Timed[] => {
    if (own[i]) return [{ ...own[i], id: `${i + 1}`, form, words: [i + 1] }];
    const token = multiword_tokens.find(({ first }) => first === i + 1);
    const times = token && !own.slice(i, token.last).some(Boolean) && stretchIn(token.misc);
    if (!token || !times) return [];
    const numbers = Array.from({ length: token.last - i }, (_, n) => i + 1 + n);
    return [{ ...times, id: `${token.first}-${token.last}`, form: token.form, words: numbers }];
  });
}

/** What covers `sent_timecode` and all the words. */
export function stretchOf(tree: Tree, timed = timedOf(tree)): Stretch | null {
  const code = stretch(...metadata(tree, "sent_timecode").split(/\s*[,;\s-]\s*/, 2));
  const known = code ? [code, ...timed] : timed;
  if (!known.length) return null;
  return {
    begin: Math.min(...known.map(({ begin }) => begin)),
    end: Math.max(...known.map(({ end }) => end)),
  };
}

/** Like 1:02.5, or 1:00:02.5. */
export function clock(time: number, decimals = 1): string {
  const seconds = Number((time / 1000).toFixed(decimals));
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  const last = (seconds % 60).toFixed(decimals).padStart(decimals ? decimals + 3 : 2, "0");
  return hours ? `${hours}:${String(minutes).padStart(2, "0")}:${last}` : `${minutes}:${last}`;
}
