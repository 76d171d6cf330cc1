/** From a dependency tree to geometry. Pure: the caller says how wide text is. */

import type { Schema } from "../api/client";
import { type Group, groupsOf } from "./morphs";
import { type Note, notesFor, PLAIN_ROWS, type RowName } from "./rows";

export type Tree = Schema["TreeView"];
export type Font = "form" | "tag" | "label";
export type Measure = (text: string, font: Font) => number;

export const LABEL_HEIGHT = 18;
export const WORD_HEIGHT = 46;
export const NOTE_HEIGHT = 14;
const LEVEL = 25;
const PORT = 7;
export const MARGIN = 20;
const NARROWEST = 40;
const ROW_GAP = 22;

/** A word or an empty node. `x` is its centre and `y` its top. */
export interface NodeBox {
  id: string;
  /** Its number as a word; 0 for an empty node. */
  word: number;
  form: string;
  tag: string;
  /** The lines under it, such as its lemma. */
  notes?: Note[];
  x: number;
  y: number;
  width: number;
  row: number;
}

export interface ArcShape {
  /** The dependent's number; 0 for an arc of the enhanced graph. */
  word: number;
  /** The corners of the line, from the head to the tip of the arrow. */
  points: [number, number][];
  /** Whether this is where an arc to another row leaves its head. It has no arrow. */
  leaves?: boolean;
  label: {
    text: string;
    /** The word at the other end, where that is on another row. */ head: string;
    x: number;
    y: number;
    width: number;
  };
}

export interface Layout {
  width: number;
  height: number;
  nodes: NodeBox[];
  arcs: ArcShape[];
  tokens: { form: string; from: number; to: number; y: number }[];
}

export interface Edge {
  word: number;
  /** Places among the nodes. The head of a root is -1. */
  dependent: number;
  head: number;
  text: string;
  below: boolean;
  /** Offsets from the centres of the two nodes. */
  ports: { dependent: number; head: number };
}

/** Rows are filled up to `maxWidth`, like lines of text. */
export function layOut(
  tree: Tree,
  measure: Measure,
  maxWidth = Infinity,
  under = PLAIN_ROWS,
): Layout {
  const nodes = nodesOf(tree, measure, under);
  const edges = edgesOf(tree, nodes);
  assignPorts(nodes, edges);
  const labelWidth = (text: string) => measure(text, "label") + 12;
  const groups = groupsOf(tree);
  const rows = placeInRows(groups, nodes, edges, labelWidth, maxWidth);
  let width = Math.max(...nodes.map((node) => node.x + node.width / 2), 0) + MARGIN;

  const arcs: ArcShape[] = [];
  const tokens: Layout["tokens"] = [];
  let y = 8;
  for (let row = 0; row < rows; row++) {
    const own = edges.filter((edge) =>
      [edge.dependent, edge.head].some((end) => nodes[end]?.row === row),
    );
    const [above, below] = [false, true].map((side) =>
      stack(
        own
          .filter((edge) => edge.below === side)
          .map((edge) => span(edge, nodes, row, width, labelWidth)),
      ),
    ) as [Span[], Span[]];
    const height = (spans: Span[]) => Math.max(0, ...spans.map((s) => s.level)) * LEVEL;
    const top = y + Math.max(height(above), 2 * LEVEL) + 4 + LABEL_HEIGHT / 2;
    for (const node of nodes) if (node.row === row) node.y = top;
    const foot = top + WORD_HEIGHT + heightOfNotes(nodes.filter((node) => node.row === row));
    const rowTokens = tokensIn(groups, nodes, row, foot + 2);
    const bottom = foot + (rowTokens.length ? 22 : 0);
    tokens.push(...rowTokens);
    arcs.push(
      ...above.map((s) => shape(s, top - 2, -1)),
      ...below.map((s) => shape(s, bottom + 2, 1)),
    );
    y = bottom + height(below) + (below.length ? LABEL_HEIGHT : 0) + ROW_GAP;
  }
  width = Math.max(width, ...arcs.map(({ label }) => label.x + label.width / 2 + 2));
  const layout = { width, height: y - ROW_GAP + 8, nodes, arcs, tokens };
  return tree.direction === "rtl" ? mirrored(layout) : layout;
}

export const heightOfNotes = (nodes: NodeBox[]) =>
  NOTE_HEIGHT * Math.max(0, ...nodes.map(({ notes = [] }) => notes.length));

export function nodesOf(
  tree: Tree,
  measure: Measure,
  rows: RowName[],
  more?: (word: number) => Note[],
): NodeBox[] {
  const notesOf = notesFor(tree, rows);
  const box = (
    id: string,
    word: number,
    own: Record<"form" | "lemma" | "upos" | "xpos" | "feats" | "misc", string>,
  ) => {
    const { form, upos, xpos } = own;
    const tag = upos !== "_" ? upos : xpos !== "_" && xpos.length < 12 ? xpos : "";
    const notes = [...notesOf(own), ...(more?.(word) ?? [])];
    const width = Math.max(
      ...notes.map((note) => measure(note.text, "tag") + 6),
      measure(form, "form") + 12,
      measure(`${id} ${tag}`, "tag") + 8,
      NARROWEST,
    );
    return { id, word, form, tag, notes, width, x: 0, y: 0, row: 0 };
  };
  const emptyAfter = (word: number) =>
    tree.empty_nodes
      .filter((node) => node.after === word)
      .map((node) => box(`${word}.${node.index}`, 0, node));
  return [
    ...emptyAfter(0),
    ...tree.words.flatMap((word, i) => [box(String(i + 1), i + 1, word), ...emptyAfter(i + 1)]),
  ];
}

export function edgesOf(tree: Tree, nodes: NodeBox[]): Edge[] {
  const place = new Map([["0", -1], ...nodes.map((node, i) => [node.id, i] as const)]);
  const edges: Edge[] = [];
  function add(word: number, id: string, headId: string, text: string) {
    const head = place.get(headId);
    if (head === undefined) return;
    edges.push({
      word,
      dependent: place.get(id)!,
      head,
      text,
      below: !word,
      ports: { dependent: 0, head: 0 },
    });
  }
  /** Of the enhanced graph, only arcs that the basic tree does not already show. */
  function addEnhanced(id: string, deps: string, basicHead: number | null) {
    for (const [head, ...relation] of deps.split("|").map((arc) => arc.split(":"))) {
      if (head !== String(basicHead)) add(0, id, head!, relation.join(":"));
    }
  }
  tree.words.forEach((word, i) => {
    add(i + 1, String(i + 1), String(word.head), word.deprel === "_" ? "?" : word.deprel);
    addEnhanced(String(i + 1), word.deps, word.head);
  });
  for (const node of tree.empty_nodes) addEnhanced(`${node.after}.${node.index}`, node.deps, null);
  return edges;
}

/** Spread the ends that meet at a node, shorter arcs further out, so that nested arcs never cross. */
function assignPorts(nodes: NodeBox[], edges: Edge[]): void {
  const ends = new Map<string, { edge: Edge; end: "dependent" | "head"; reach: number }[]>();
  for (const edge of edges) {
    for (const end of edge.head < 0 ? (["dependent"] as const) : (["dependent", "head"] as const)) {
      const other = end === "head" ? edge.dependent : edge.head;
      const reach = other < 0 ? 0 : other - edge[end] || (end === "head" ? -0.5 : 0.5);
      const key = `${edge[end]} ${edge.below}`;
      ends.set(key, [...(ends.get(key) ?? []), { edge, end, reach }]);
    }
  }
  for (const group of ends.values()) {
    group.sort((a, b) => Math.sign(a.reach) - Math.sign(b.reach) || b.reach - a.reach);
    const node = nodes[group[0]!.edge[group[0]!.end]]!;
    const step = Math.min(PORT, 60 / group.length);
    node.width = Math.max(node.width, step * group.length + 8);
    group.forEach(({ edge, end }, i) => (edge.ports[end] = step * (i - (group.length - 1) / 2)));
  }
}

/** Give each node its row and x, far enough along for the labels behind it. Returns the rows used. */
function placeInRows(
  groups: Group[],
  nodes: NodeBox[],
  edges: Edge[],
  labelWidth: (text: string) => number,
  maxWidth: number,
): number {
  const endingAt = nodes.map((): Edge[] => []);
  for (const edge of edges)
    if (edge.head >= 0) endingAt[Math.max(edge.head, edge.dependent)]!.push(edge);
  const insideToken = (word: number) => groups.some((t) => t.first < word && word <= t.last);

  function fill(limit: number): number {
    let row = 0;
    let start = 0;
    for (let i = 0; i < nodes.length; i++) {
      const node = nodes[i]!;
      const before = i > start ? nodes[i - 1]! : null;
      node.row = row;
      node.x = (before ? before.x + before.width / 2 + 4 : MARGIN) + node.width / 2;
      for (const { head, dependent, ports, text } of endingAt[i]!) {
        const [other, from, to] =
          head < dependent
            ? [head, ports.head, ports.dependent]
            : [dependent, ports.dependent, ports.head];
        if (other >= start && other < i)
          node.x = Math.max(node.x, nodes[other]!.x + from + labelWidth(text) + 8 - to);
      }
      if (before && node.x + node.width / 2 + MARGIN > limit) {
        while (i > start + 1 && insideToken(nodes[i]!.word)) i--;
        start = i--;
        row++;
      }
    }
    return row + 1;
  }

  // Rows of about equal length, rather than a last one with a lone full stop.
  const rows = fill(maxWidth);
  if (rows === 1) return 1;
  let limit = maxWidth;
  while (limit > maxWidth / 2 && fill(limit - 40) <= rows) limit -= 40;
  return fill(limit);
}

interface Span {
  edge: Edge;
  from: number;
  to: number;
  /** Whether the line comes down to a head on this row. */
  closed: boolean;
  leaves: boolean;
  label: Omit<ArcShape["label"], "y">;
  level: number;
}

function span(
  edge: Edge,
  nodes: NodeBox[],
  row: number,
  width: number,
  labelWidth: (text: string) => number,
): Span {
  // An arc between two rows is drawn on both, from its word there to the margin.
  const leaves = nodes[edge.dependent]!.row !== row;
  const [near, far] = leaves ? (["head", "dependent"] as const) : (["dependent", "head"] as const);
  const head = nodes[edge[far]];
  const to = nodes[edge[near]]!.x + edge.ports[near];
  const closed = head?.row === row;
  const earlier = edge[far] < edge[near];
  const way = `${leaves ? "to" : "from"} ${earlier ? "↑" : "↓"}`;
  const name = head && !closed ? `${way} ${[...head.form].slice(0, 14).join("")}` : "";
  const size = labelWidth(name ? `${edge.text} ${name}` : edge.text);
  const from = !head ? to : closed ? head.x + edge.ports.head : earlier ? 2 : width - 2;
  const centre = !head || closed ? (from + to) / 2 : to + (earlier ? -1 : 1) * (size / 2 + 10);
  const x = Math.max(size / 2 + 2, Math.min(centre, width - size / 2 - 2));
  return {
    edge,
    from,
    to,
    closed,
    leaves,
    level: 0,
    label: { text: edge.text, head: name, x, width: size },
  };
}

/** Each arc goes one level above every shorter one that its line or its label would touch. */
function stack(spans: Span[]): Span[] {
  const extent = ({ from, to, label }: Span) =>
    [
      Math.min(from, to, label.x - label.width / 2),
      Math.max(from, to, label.x + label.width / 2),
    ] as const;
  const length = (s: Span) => (s.edge.head < 0 ? 1e9 : Math.abs(s.to - s.from));
  const placed: { left: number; right: number; level: number }[] = [];
  for (const current of spans.toSorted((a, b) => length(a) - length(b))) {
    const [left, right] = extent(current);
    current.level = current.edge.head < 0 ? 2 : 1;
    for (const other of placed) {
      if (other.left < right + 0.5 && left < other.right + 0.5)
        current.level = Math.max(current.level, other.level + 1);
    }
    placed.push({ left, right, level: current.level });
  }
  return spans;
}

function shape(
  { edge, from, to, closed, leaves, label, level }: Span,
  base: number,
  direction: number,
): ArcShape {
  const y = base + direction * (level * LEVEL + 2);
  const points: [number, number][] = [
    [to, y],
    [to, base],
  ];
  if (edge.head >= 0) points.unshift([from, y]);
  if (closed) points.unshift([from, base]);
  return { word: edge.word, points, leaves, label: { ...label, y } };
}

function tokensIn(groups: Group[], nodes: NodeBox[], row: number, y: number): Layout["tokens"] {
  return groups.flatMap(({ form, first, last }) => {
    const held = nodes.filter(
      (node) => node.row === row && first <= node.word && node.word <= last,
    );
    const [left, right] = [held[0], held.at(-1)];
    return left && right
      ? [{ form, from: left.x - left.width / 2 + 6, to: right.x + right.width / 2 - 6, y }]
      : [];
  });
}

export function mirrored(layout: Layout): Layout {
  const flip = (x: number) => layout.width - x;
  return {
    ...layout,
    nodes: layout.nodes.map((node) => ({ ...node, x: flip(node.x) })),
    tokens: layout.tokens.map((token) => ({
      ...token,
      from: flip(token.to),
      to: flip(token.from),
    })),
    arcs: layout.arcs.map((arc) => ({
      ...arc,
      points: arc.points.map(([x, y]) => [flip(x), y]),
      label: { ...arc.label, x: flip(arc.label.x) },
    })),
  };
}
