/** From a phrase graph to geometry. Words keep their order, so branches cross where they must. */

import type { Graph } from "./graph";
import {
  heightOfNotes,
  LABEL_HEIGHT,
  type Measure,
  type NodeBox,
  type Tree,
  WORD_HEIGHT,
} from "./layout";
import { notesFor, PLAIN_ROWS } from "./rows";

export const PHRASE_HEIGHT = 20;
export const EDGE_LABEL_HEIGHT = 14;
const MARGIN = 12;

type Point = [number, number];

/** `x` and `y` are its centre. */
export interface Box {
  text: string;
  x: number;
  y: number;
  width: number;
}

export interface PhraseLayout {
  width: number;
  height: number;
  /** Words, and traces, whose `word` is 0. */
  leaves: (NodeBox & { node: number })[];
  phrases: (Box & { node: number; details: string })[];
  /** Each from the parent, along its bar, and down to the child. */
  branches: { parent: number; child: number; points: Point[] }[];
  labels: (Box & { child: number })[];
  secondary: { path: string; tip: Point; label: Box }[];
}

interface Node {
  id: number;
  text: string;
  label: string;
  children: Node[];
  /** The first and last of the neighbouring leaves above which it stands. */
  run: [number, number];
  leaves: number;
  unbroken: boolean;
  x: number;
  level: number;
}

const shown = (value: string) => (value === "_" ? "" : value);

export function layOutPhrases(
  tree: Tree,
  graph: Graph,
  measure: Measure,
  rows = PLAIN_ROWS,
): PhraseLayout {
  const notesOf = notesFor(tree, rows);
  const phrases = new Map(graph.nodes.map((phrase) => [phrase.node, phrase]));
  const nodes = nodesOf(graph);
  const upwards = [...nodes.values()].reverse();
  const isPhrase = ({ id }: Node) => id < 0 && phrases.get(id)!.trace === null;
  const pillWidth = (node: Node) => (isPhrase(node) ? measure(node.text, "label") + 16 : 0);
  const labelWidth = (node: Node) => (node.label ? measure(node.label, "tag") + 6 : 0);

  const columns = graph.leaves.map((id) => {
    const word = tree.words[id - 1];
    const form = word ? word.form : (phrases.get(id)!.trace ?? "");
    const tag = word ? shown(word.xpos) || shown(word.upos) : form && nodes.get(id)!.text;
    const number = word ? String(id) : "";
    const notes = notesOf(word);
    const small = [`${number} ${tag}`, ...notes.map(({ text }) => text)].map((line) =>
      measure(line, "tag"),
    );
    const width = Math.max(measure(form, "form"), ...small) + 12;
    const box = { id: number, word: Math.max(id, 0), form, tag, notes, width, x: 0, y: 0, row: 0 };
    return { ...box, node: id };
  });
  // Whatever stands over a run fits inside it, so no branch from outside can pass through it.
  for (const node of upwards) {
    const run = columns.slice(node.run[0], node.run[1] + 1);
    const needed = Math.max(pillWidth(node), labelWidth(node)) + 6;
    for (const edge of [run[0]!, run.at(-1)!])
      edge.width = Math.max(edge.width, run.length > 1 ? needed / 2 + 4 : needed);
  }
  let width = MARGIN;
  for (const column of columns) {
    column.x = width + column.width / 2;
    width += column.width + 2;
  }
  width += MARGIN;

  const taken: [number, number][][] = [];
  for (const node of upwards) {
    const xs = node.children.map((child) => child.x);
    const [first, last] = node.run.map((i) => columns[i] as NodeBox) as [NodeBox, NodeBox];
    const [from, to] = xs.length ? [Math.min(...xs), Math.max(...xs)] : [first.x, first.x];
    const half = Math.max(pillWidth(node), labelWidth(node)) / 2 + 2;
    const middle = node.unbroken ? (from + to) / 2 : widest(node.children).x;
    const near = xs.find((x) => xs.length > 2 && Math.abs(x - middle) < 26) ?? middle;
    node.x = Math.min(
      Math.max(near, first.x - first.width / 2 + half),
      last.x + last.width / 2 - half,
    );
    if (!isPhrase(node)) continue;
    const [left, right] = [Math.min(from, node.x - half), Math.max(to, node.x + half)];
    node.level = 1 + Math.max(0, ...node.children.map((child) => child.level));
    while (taken[node.level]?.some(([a, b]) => a < right && left < b)) node.level++;
    (taken[node.level] ??= []).push([left, right]);
  }

  const step = upwards.some((node) => node.label) ? 46 : 32;
  const headroom = graph.secondary.length ? 44 : step - 24;
  const top = headroom + Math.max(taken.length - 1, 0) * step;
  const y = (node: Node) => top + PHRASE_HEIGHT / 2 - node.level * step;
  const crown = (node: Node) => y(node) - PHRASE_HEIGHT / 2;
  const flip = (x: number) => (tree.direction === "rtl" ? width - x : x);
  const layout: PhraseLayout = {
    width,
    height: top + WORD_HEIGHT + heightOfNotes(columns) + 6,
    leaves: columns.filter((c) => c.form).map((c) => ({ ...c, x: flip(c.x), y: top })),
    phrases: upwards.filter(isPhrase).map((node) => ({
      node: node.id,
      text: node.text,
      x: flip(node.x),
      y: y(node),
      width: pillWidth(node),
      details: Object.entries(phrases.get(node.id)!.attributes)
        .map((pair) => pair.join("="))
        .join("  "),
    })),
    branches: upwards.flatMap((parent) =>
      parent.children.map((child) => ({
        parent: parent.id,
        child: child.id,
        points: [
          [flip(outermost(child, parent) ? parent.x : child.x), y(parent)],
          [flip(child.x), y(parent)],
          [flip(child.x), crown(child)],
        ] as Point[],
      })),
    ),
    labels: upwards
      .filter((node) => node.label)
      .map((node) => ({
        child: node.id,
        text: node.label,
        x: flip(node.x),
        y: crown(node) - 12,
        width: labelWidth(node),
      })),
    secondary: [],
  };
  const occupied: Box[] = [...layout.phrases, ...layout.labels];
  for (const edge of graph.secondary) {
    const [parent, child] = [nodes.get(edge.parent), nodes.get(edge.child)];
    if (!parent || !child) continue;
    const side = Math.sign(flip(child.x) - flip(parent.x)) || 1;
    const aside = (node: Node) => Math.max(labelWidth(node) / 2 + 5, 9);
    const from: Point = [flip(parent.x) + side * 9, crown(parent)];
    const to: Point = [flip(child.x) - side * aside(child), crown(child)];
    const label = { text: shown(edge.label), x: 0, y: 0, width: measure(edge.label, "label") + 12 };
    layout.secondary.push(arch(from, to, label, occupied));
  }
  return layout;
}

/** Only the outermost branches draw the bar; the others drop from it. */
const outermost = (child: Node, { children }: Node) =>
  children.every(({ x }) => x >= child.x) || children.every(({ x }) => x <= child.x);

const widest = (nodes: Node[]) => nodes.reduce((a, b) => (b.leaves > a.leaves ? b : a));

/** Every node, parents before their children. */
function nodesOf(graph: Graph): Map<number, Node> {
  const places = new Map(graph.leaves.map((id, i) => [id, i]));
  const names = new Map(
    graph.nodes.map(({ node, category, attributes: { index, gap } }) => [
      node,
      (shown(category) || "·") + (gap ? `=${gap}` : "") + (index ? `-${index}` : ""),
    ]),
  );
  const nodes = new Map<number, Node>();
  for (const { parent, child, label } of graph.edges) {
    const place = places.get(child) ?? 0;
    nodes.set(child, {
      id: child,
      text: names.get(child) ?? "",
      label: label === "--" ? "" : shown(label),
      children: [],
      run: [place, place],
      leaves: 1,
      unbroken: true,
      x: 0,
      level: 0,
    });
    nodes.get(parent)?.children.push(nodes.get(child)!);
  }
  const extents = new Map([...places].map(([id, i]) => [id, [i, i]]));
  for (const node of [...nodes.values()].reverse()) {
    if (!node.children.length) continue;
    const ends = node.children.flatMap((child) => extents.get(child.id)!);
    const extent: [number, number] = [Math.min(...ends), Math.max(...ends)];
    extents.set(node.id, extent);
    node.leaves = node.children.reduce((sum, child) => sum + child.leaves, 0);
    node.unbroken = extent[1] - extent[0] < node.leaves;
    node.run = node.unbroken ? extent : widest(node.children).run;
  }
  return nodes;
}

/** A curve over the tree, with its label at the free place nearest to its middle. */
function arch(from: Point, to: Point, label: Box, occupied: Box[]) {
  const peak = Math.max(2, Math.min(from[1], to[1]) - 38);
  const at = (t: number): Box => {
    const [a, b, c, d] = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3];
    const x = (a + b) * from[0] + (c + d) * to[0];
    return { ...label, x, y: a * from[1] + (b + c) * peak + d * to[1] };
  };
  const free = ({ x, y, width }: Box) =>
    occupied.every(
      (o) => Math.abs(o.x - x) > (o.width + width) / 2 || Math.abs(o.y - y) > LABEL_HEIGHT + 1,
    );
  const places = Array.from({ length: 23 }, (_, i) => at(0.5 + (i % 2 ? i + 1 : -i) * 0.02));
  const placed = places.find(free) ?? at(0.5);
  occupied.push(placed);
  const path = `M${from.join(" ")}C${from[0]} ${peak} ${to[0]} ${peak} ${to[0]} ${to[1] - 5}`;
  return { path, tip: to, label: placed };
}
