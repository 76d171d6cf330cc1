import { useState } from "react";
import { range, union } from "./marks";
import type { Passage } from "./passage";

interface Selection {
  words: number[];
  /** Stretches that stay selected while another is added, for a span with a gap. */
  kept: number[];
  /** The end that stays and the end that moves. */
  anchor: number;
  focus: number;
  /** What it was before each time that it grew. */
  smaller: number[][];
}

const of = (words: number[], kept: number[] = []): Selection => ({
  words: union(kept, words),
  kept,
  anchor: words[0] ?? 0,
  focus: words.at(-1) ?? 0,
  smaller: [],
});

/** The selected words, and every way of changing them. */
export function useSelection(passage: Passage, first: number[]) {
  const [now, set] = useState(() => of(first));
  const { words, kept, anchor, focus, smaller } = now;
  const within = (word: number) => Math.min(Math.max(word, 0), passage.forms.length - 1);
  const drag = (from: number, to: number, snap = false) => {
    const stretch = snap ? passage.around(range(from, to)) : range(from, to);
    set(({ kept }) => ({ ...of(stretch, kept), anchor: from, focus: to }));
  };
  return {
    words,
    anchor,
    focus,
    adding: kept.length > 0,
    select: (chosen: number[]) => set(of(chosen)),
    drag,
    keep: () => set((old) => ({ ...old, kept: old.words })),
    step(by: number) {
      const from = by > 0 ? Math.max(anchor, focus) : Math.min(anchor, focus);
      set(of([words.length ? within(from + by) : focus], kept));
    },
    extend: (by: number) => drag(anchor, within(focus + by)),
    sentence(by: number) {
      const next = passage.sentences[passage.placeOf(focus) + (words.length ? by : 0)];
      if (next) set(of([next.start], kept));
    },
    grow() {
      const own = kept.length ? range(anchor, focus) : words;
      if (own.length) set({ ...of(passage.around(own, true), kept), smaller: [...smaller, own] });
    },
    shrink() {
      if (smaller.length) set({ ...of(smaller.at(-1)!, kept), smaller: smaller.slice(0, -1) });
    },
    canShrink: smaller.length > 0,
  };
}
