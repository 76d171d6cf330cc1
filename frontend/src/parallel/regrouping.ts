/** Corrections of sentence pairs, as the groups that take the place of the old ones. */

import type { End } from "./links";

export type Group = Record<End, number[]>;

export const joined = (a: Group, b: Group): Group[] => [
  { source: [...a.source, ...b.source], target: [...a.target, ...b.target] },
];

/** One with one as far as that goes; a pair of one and one comes apart altogether. */
export function splitGroup({ source, target }: Group): Group[] {
  if (source.length + target.length === 2)
    return [
      { source, target: [] },
      { source: [], target },
    ];
  return Array.from({ length: Math.max(source.length, target.length) }, (_, i) => ({
    source: source.slice(i, i + 1),
    target: target.slice(i, i + 1),
  }));
}

export function moveSentence(from: Group, to: Group, end: End, sentence: number): Group[] {
  return [
    { ...from, [end]: from[end].filter((id) => id !== sentence) },
    { ...to, [end]: [...to[end], sentence] },
  ];
}
