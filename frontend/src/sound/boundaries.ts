/** The boundaries between words in time, and the cells that change when one is moved. */

import type { Schema } from "../api/client";
import { miscItem, rowsOf } from "../tree/columns";
import type { Tree } from "../tree/layout";
import { type Stretch, stretchIn, type Timed } from "../tree/speech";

type Cell = Schema["Cell"];

/** All the words that begin or end at one time move together. */
export interface Boundary {
  time: number;
  name: string;
  /** How far it can go without passing another, or leaving a word no time at all. */
  least: number;
  most: number;
}

export function boundariesOf(timed: Timed[], within: Stretch): Boundary[] {
  const times = [...new Set(timed.flatMap(({ begin, end }) => [begin, end]))].sort((a, b) => a - b);
  const lasting = timed.filter(({ begin, end }) => begin < end);
  return times.map((time, place) => {
    const ending = lasting.findLast(({ end }) => end === time);
    const beginning = lasting.find(({ begin }) => begin === time);
    const name =
      ending && beginning
        ? `Boundary between “${ending.form}” and “${beginning.form}”`
        : ending
          ? `End of “${ending.form}”`
          : `Start of “${(beginning ?? timed.find(({ begin }) => begin === time))!.form}”`;
    const least = Math.ceil(times[place - 1] ?? within.begin) + Number(Boolean(ending));
    const most = Math.floor(times[place + 1] ?? within.end) - Number(Boolean(beginning));
    return { time, name, least: Math.min(least, time), most: Math.max(most, time) };
  });
}

/** With `only`, just the words that end there, or begin there: that opens a pause between them. */
export function cellsToMove(tree: Tree, from: number, to: number, only?: "begin" | "end"): Cell[] {
  return rowsOf(tree).flatMap(({ id, misc }) => {
    const old = stretchIn(misc);
    if (!old || (old.begin !== from && old.end !== from)) return [];
    const moves = (edge: "begin" | "end") =>
      old[edge] === from && (!only || (only === edge && old.begin < old.end));
    const [begin, end] = [moves("begin") ? to : old.begin, moves("end") ? to : old.end];
    // A syllable keeps within its word.
    if (begin > end || (begin === old.begin && end === old.end)) return [];
    const changed = {
      AlignBegin: begin !== old.begin && begin,
      AlignEnd: end !== old.end && end,
      Duration: Boolean(miscItem(misc, "Duration")) && Math.round(end - begin),
    };
    return Object.entries(changed).flatMap(([column, value]) =>
      value === false ? [] : [{ id, column, value: `${value}` }],
    );
  });
}

/** Times for words that have none, shared out by their letters, to be dragged into place. */
export function cellsToSpread({ words }: Tree, { begin, end }: Stretch): Cell[] {
  const weights = words.map(({ form }) => (/[\p{L}\p{N}]/u.test(form) ? [...form].length : 0));
  const total = weights.reduce((sum, weight) => sum + weight, 0) || 1;
  let before = 0;
  return weights.flatMap((weight, i) => {
    const times = [before, (before += weight)].map((n) => begin + ((end - begin) * n) / total);
    const cell = (column: string, time: number) => ({
      id: `${i + 1}`,
      column,
      value: `${Math.round(time)}`,
    });
    return weight ? [cell("AlignBegin", times[0]!), cell("AlignEnd", times[1]!)] : [];
  });
}
