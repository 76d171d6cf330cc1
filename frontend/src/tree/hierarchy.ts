/** A dependency tree with each word below its head. Words keep their order from side to side. */

import {
  type ArcShape,
  edgesOf,
  heightOfNotes,
  type Layout,
  MARGIN,
  type Measure,
  mirrored,
  nodesOf,
  type Tree,
  WORD_HEIGHT,
} from "./layout";
import { PLAIN_ROWS } from "./rows";

const BETWEEN_LEVELS = 38;
const LEAST_ADVANCE = 34;

export function layOutHierarchy(tree: Tree, measure: Measure, rows = PLAIN_ROWS): Layout {
  // The words of a multiword token lie on different levels, so each names it instead of a bracket.
  const nodes = nodesOf(tree, measure, rows, (word) =>
    tree.multiword_tokens.flatMap(({ form, first, last }) =>
      first <= word && word <= last ? [{ text: `‹${form}›` }] : [],
    ),
  );
  const edges = edgesOf(tree, nodes);
  const labelWidth = (text: string) => measure(text, "label") + 12;
  // A word hangs from its basic arc, and an empty node from its first enhanced one.
  const above = nodes.map((node, i) =>
    edges.find((edge) => edge.dependent === i && edge.word === node.word),
  );
  function depth(place: number, passed: number[] = []): number {
    const head = above[place]?.head ?? -1;
    return head < 0 || [place, ...passed].includes(head) ? 0 : 1 + depth(head, [place, ...passed]);
  }
  const height = WORD_HEIGHT + heightOfNotes(nodes);
  const reached: number[] = [];
  nodes.forEach((node, i) => {
    const level = depth(i);
    const half = Math.max(node.width, labelWidth(above[i]?.text ?? "")) / 2;
    const inOrder = (nodes[i - 1]?.x ?? -Infinity) + LEAST_ADVANCE;
    node.x = Math.max(inOrder, (reached[level] ?? MARGIN) + half);
    node.y = BETWEEN_LEVELS + 6 + level * (height + BETWEEN_LEVELS);
    reached[level] = node.x + half + 6;
  });
  const arcs = edges.map((edge): ArcShape => {
    const [{ x, y }, head] = [nodes[edge.dependent]!, nodes[edge.head]];
    const label = { text: edge.text, head: "", x, y: y - 19, width: labelWidth(edge.text) };
    const bar = y - BETWEEN_LEVELS + 5;
    const points: ArcShape["points"] = [
      [x, bar],
      [x, y - 2],
    ];
    if (head && edge !== above[edge.dependent]) {
      // A further head is joined underneath, where no basic arc ends.
      const [foot, side] = [y + height, Math.sign(head.x - x) * 12];
      const under = Math.max(foot, head.y + height) + 16;
      const corners: ArcShape["points"] = [
        [head.x - side, head.y + height],
        [head.x - side, under],
        [x + side, under],
        [x + side, foot],
      ];
      return { word: 0, points: corners, label: { ...label, x: (x + head.x) / 2, y: under } };
    }
    if (head) points.unshift([head.x, head.y + height - 2], [head.x, bar]);
    return { word: edge.word, points, label };
  });
  const bottom = Math.max(...nodes.map(({ y }) => y)) + height + 26;
  const width = Math.max(...reached.filter(Boolean)) + MARGIN;
  const layout = { width, height: bottom, nodes, arcs, tokens: [] };
  return tree.direction === "rtl" ? mirrored(layout) : layout;
}
