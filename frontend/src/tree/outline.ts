/** A phrase graph as nested lists, for the indented view. */

import type { Graph } from "./graph";
import type { Measure, Tree } from "./layout";

export interface Entry {
  node: number;
  /** A category with its function and indices, as in `NP-SBJ=1`; for a word, its tag. */
  label: string;
  /** The word or the trace. A phrase has none. */
  text: string | null;
  /** The daughters. Neighbouring leaves share a line, and each phrase has one of its own. */
  lines: Entry[][];
}

const LEAVES_A_LINE = 4;
export const LINE_HEIGHT = 22;

const given = (value = "_") => value !== "_" && value !== "--";

/** Beyond any line's room where a phrase among them has several lines. */
const leavesIn = (line: Entry[]): number =>
  line.reduce(
    (sum, { lines }) => sum + (lines.length > 1 ? Infinity : lines[0] ? leavesIn(lines[0]) : 1),
    0,
  );

function stackedLines(line: Entry[]): number {
  const { lines } = line.at(-1)!;
  return Number(lines.length !== 1) + lines.reduce((sum, one) => sum + stackedLines(one), 0);
}

/** The height of one column in which daughters stand under their mother. */
export const stackedHeight = (lines: Entry[][]) =>
  LINE_HEIGHT * lines.reduce((sum, line) => sum + stackedLines(line), 0);

/** With `wide`, a few words and then a short phrase, as in a prepositional phrase, share a line. */
export function outlineOf(tree: Tree, graph: Graph, wide = true): Entry[][] {
  const phrases = new Map(graph.nodes.map((phrase) => [phrase.node, phrase]));
  const below = new Map<number, Entry[][]>([[0, []]]);
  for (const { parent, child, label: role } of graph.edges) {
    const [word, phrase] = [tree.words[child - 1], phrases.get(child)];
    const { gap, index } = phrase?.attributes ?? {};
    const name = phrase?.category ?? [word!.xpos, word!.upos].find(given);
    const label =
      [name, role].filter(given).join("-") + (gap ? `=${gap}` : "") + (index ? `-${index}` : "");
    const entry: Entry = { node: child, label, text: word?.form ?? phrase!.trace, lines: [] };
    below.set(child, entry.lines);
    const lines = below.get(parent)!;
    const last = lines.at(-1);
    const follows = entry.text !== null && last && last[0]!.text !== null;
    if (follows && last.length < LEAVES_A_LINE) last.push(entry);
    else lines.push([entry]);
  }
  for (const lines of wide ? [...below.values()].reverse() : []) {
    const [words, [last] = []] = lines;
    if (lines.length === 2 && words![0]!.text !== null && last?.lines.length === 1)
      if (leavesIn([...words!, last]) <= LEAVES_A_LINE) lines.splice(0, 2, [...words!, last]);
  }
  return below.get(0)!;
}

/** The room that it takes when each first daughter stands on its mother's line. */
export function hangingSize(lines: Entry[][], measure: Measure): [width: number, height: number] {
  let [width, height] = [0, 0];
  for (const line of lines) {
    let [across, down] = [0, LINE_HEIGHT];
    for (const { label, text, lines: daughters } of line) {
      const inside = hangingSize(daughters, measure);
      across += measure(label, "label") + 24 + inside[0] + 0.86 * measure(text ?? "", "form");
      down = Math.max(down, inside[1]);
    }
    [width, height] = [Math.max(width, across), height + down];
  }
  return [width, height];
}
