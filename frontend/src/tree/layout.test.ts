import fc from "fast-check";
import { expect, test } from "vitest";
import { treeOf } from "../testing";
import { layOutHierarchy } from "./hierarchy";
import { LABEL_HEIGHT, layOut, type Measure } from "./layout";

const measure: Measure = (text, font) => text.length * (font === "form" ? 9 : 6.5);
const label = fc.constantFrom("cc", "obj", "nsubj:pass", "a:very:long:relation");
// Any heads at all: cycles, loops, several roots and crossing arcs must be drawn too.
const trees = fc
  .integer({ min: 1, max: 100 })
  .chain((size) =>
    fc.array(fc.tuple(fc.string({ minLength: 1, maxLength: 14 }), fc.option(fc.nat(size)), label), {
      minLength: size,
      maxLength: size,
    }),
  )
  .map(treeOf);

test("every arc is drawn, inside the picture, and no two labels or words overlap", () => {
  const room = fc.constantFrom(500, 1000, Infinity);
  const property = fc.property(trees, room, fc.boolean(), (tree, width, rtl) => {
    const layout = layOut({ ...tree, direction: rtl ? "rtl" : "ltr" }, measure, width);
    expect(layout.arcs.filter(({ leaves }) => !leaves).length).toBe(
      tree.words.filter((word) => word.head !== null).length,
    );
    const boxes = [
      ...layout.arcs.map(({ label }) => ({ ...label, height: LABEL_HEIGHT })),
      ...layout.nodes.map((node) => ({ ...node, y: node.y + 24, height: 48 })),
    ];
    const outside = boxes.filter(
      (box) =>
        box.x - box.width / 2 < 0 || box.x + box.width / 2 > layout.width || box.y < box.height / 2,
    );
    const overlapping = boxes.filter((a, i) =>
      boxes
        .slice(i + 1)
        .some(
          (b) =>
            Math.abs(a.x - b.x) < (a.width + b.width) / 2 &&
            Math.abs(a.y - b.y) < (a.height + b.height) / 2,
        ),
    );
    expect([outside, overlapping]).toEqual([[], []]);
    expect(layout.width).toBeLessThanOrEqual(width);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

const nested = treeOf([
  ["a", 3, "det"],
  ["big", 3, "amod"],
  ["dog", 0, "root"],
]);

test("an arc lies above, and lands inside, the arcs that it spans", () => {
  const { arcs } = layOut(nested, measure);
  const [outer, inner] = [1, 2].map((word) => arcs.find((arc) => arc.word === word)!);
  expect(outer!.label.y).toBeLessThan(inner!.label.y);
  expect(outer!.points[0]![0]).toBeGreaterThan(inner!.points[0]![0]);
});

test("right to left, the first word is rightmost", () => {
  const xs = layOut({ ...nested, direction: "rtl" }, measure).nodes.map((node) => node.x);
  expect(xs).toEqual(xs.toSorted((a, b) => b - a));
});

test("an arc between rows is drawn at both ends, and a multiword token stays on one row", () => {
  const tree = { ...nested, multiword_tokens: [{ form: "bigdog", first: 2, last: 3, misc: "_" }] };
  const { arcs, nodes } = layOut(tree, measure, 160);
  expect(nodes.map((node) => node.row)).toEqual([0, 1, 1]);
  const ends = arcs.filter((arc) => arc.word === 1).map(({ label }) => label.head);
  expect(ends).toEqual(["from ↓ dog", "to ↑ a"]);
});

test("in the hierarchy, every word is below its head and after the word before", () => {
  const tree = treeOf([
    ["A", 2, "det"],
    ["hearing", 3, "nsubj"],
    ["is", 0, "root"],
    ["set", 3, "xcomp"],
    ["on", 2, "nmod"],
    ["it", 6, "dep"],
  ]);
  const { nodes, arcs } = layOutHierarchy(tree, measure);
  const levels = [...new Set(nodes.map(({ y }) => y))].sort((a, b) => a - b);
  expect(nodes.map(({ y }) => levels.indexOf(y))).toEqual([2, 1, 0, 1, 2, 0]);
  expect(arcs).toHaveLength(6);
  nodes.forEach((node, i) => {
    for (const earlier of nodes.slice(0, i))
      expect(node.x - earlier.x).toBeGreaterThan(
        earlier.y === node.y ? (node.width + earlier.width) / 2 : 0,
      );
  });
});
