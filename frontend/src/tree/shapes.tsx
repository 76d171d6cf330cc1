/** What every drawing of a tree is made of. */

import clsx from "clsx";
import { useLayoutEffect, useState } from "react";
import { flushSync } from "react-dom";
import {
  type ArcShape,
  LABEL_HEIGHT,
  type NodeBox,
  NOTE_HEIGHT,
  type Tree,
  WORD_HEIGHT,
} from "./layout";
import { arrowHead, rounded } from "./paths";

export const DROP_TARGET = { width: 150, height: 26 };

export function useWidth(element: React.RefObject<HTMLElement | null>): number {
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const target = element.current!;
    const observer = new ResizeObserver(() => flushSync(() => setWidth(target.clientWidth)));
    observer.observe(target);
    return () => observer.disconnect();
  }, [element]);
  return width;
}

/** Punctuation follows the sentence, so that brackets face the right way; other words, their script. */
export function directionOf(form: string, tree: Tree): string {
  if (/[\p{sc=Hebrew}\p{sc=Arabic}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}]/u.test(form)) return "rtl";
  return /[\p{L}\p{N}]/u.test(form) ? "ltr" : tree.direction;
}

/** Keys by spelling, so that a word keeps its elements when one before it comes or goes. */
export function keysOf(nodes: NodeBox[]): Map<string, string> {
  const seen = new Map<string, number>();
  return new Map(
    nodes.map(({ id, form }) => [
      id,
      `${form} ${seen.set(form, (seen.get(form) ?? 0) + 1).get(form)}`,
    ]),
  );
}

export function Line({ arc: { points } }: { arc: ArcShape }) {
  const [corner, tip] = points.slice(-2) as [[number, number], [number, number]];
  const direction = Math.sign(tip[1] - corner[1]);
  const path = rounded([...points.slice(0, -1), [tip[0], tip[1] - 5 * direction]]);
  return (
    <>
      <path className="halo" d={path} />
      <path className="line" d={path} />
      <path className="tip" d={arrowHead(tip, direction)} />
    </>
  );
}

export function Label({ text, head, x, y, width }: ArcShape["label"]) {
  return (
    // Moved as a whole, its text need not be set again.
    <g transform={`translate(${x} ${y})`}>
      <rect
        x={-width / 2}
        y={-LABEL_HEIGHT / 2}
        width={width}
        height={LABEL_HEIGHT}
        rx={LABEL_HEIGHT / 2}
      />
      <text y={4}>
        {text}
        {head && <tspan className="far-head"> {head}</tspan>}
      </text>
    </g>
  );
}

export function Word({ node, tree }: { node: NodeBox; tree: Tree }) {
  const word = tree.words[node.word - 1];
  return (
    <>
      {word && (
        <title>
          {[word.lemma, word.xpos, word.feats].filter((value) => value !== "_").join("  ")}
        </title>
      )}
      <rect x={-node.width / 2} width={node.width} height={WORD_HEIGHT} rx={8} />
      <text className="form" y={22} direction={directionOf(node.form, tree)}>
        {node.form}
      </text>
      <text className="tag" y={39}>
        <tspan className="id">{node.id}</tspan> <tspan className="upos">{node.tag}</tspan>
      </text>
      {node.notes?.map((note, line) => (
        <text key={line} className="note" y={WORD_HEIGHT + 10 + line * NOTE_HEIGHT}>
          {note}
        </text>
      ))}
    </>
  );
}

interface DropProps {
  box: typeof DROP_TARGET & { x: number; y: number };
  over: boolean;
  children: string;
}

export function DropTarget({ box, over, children }: DropProps) {
  return (
    <g className={clsx("root-target", over && "over")}>
      <rect {...box} rx={13} />
      <text x={box.x + box.width / 2} y={box.y + 17}>
        {children}
      </text>
    </g>
  );
}
