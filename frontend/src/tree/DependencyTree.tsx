import clsx from "clsx";
import { type PointerEvent, useEffect, useLayoutEffect, useMemo, useRef, useState } from "react";
import { flushSync } from "react-dom";
import {
  type ArcShape,
  LABEL_HEIGHT,
  type Layout,
  layOut,
  type Measure,
  type NodeBox,
  type Tree,
  WORD_HEIGHT,
} from "./layout";
import { useMeasure } from "./measure";
import { arrowHead, curve, rounded } from "./paths";
import "./tree.css";

export type Mark = "unsure" | "decided" | "moved" | "faulty" | "differs" | "matched";

export interface Arc {
  word: number;
  head: number;
  label: string;
}

export interface TreeProps {
  tree: Tree;
  /** How each word and its arc should look. */
  marks?: (word: number) => Mark[];
  /** The phrases to point out, by their node numbers. */
  markedPhrases?: number[];
  selected?: number | null;
  /** An arc that the tree could have, drawn over it. */
  preview?: Arc | null;
  zoom?: number;
  wrap?: boolean;
  onClick?: (word: number, part: "word" | "label" | "tag") => void;
  /** A word was dragged onto its head; 0 is the root. */
  onAttach?: (word: number, head: number) => void;
}

interface Drag {
  word: number;
  at: [number, number];
  head: number | null;
}

const ROOT_TARGET = { width: 150, height: 26 };

/** The one drawing of a dependency tree, for reading and for editing. */
export function DependencyTree({
  tree,
  marks,
  selected,
  preview,
  zoom = 1,
  wrap = true,
  onClick,
  onAttach,
}: TreeProps) {
  const frame = useRef<HTMLDivElement>(null);
  const room = useWidth(frame);
  const measure = useMeasure();
  const { layout, scale } = useMemo(
    () => fitted(tree, measure, room, zoom, wrap),
    [tree, measure, room, zoom, wrap],
  );
  const boxes = useMemo(() => new Map(layout.nodes.map((node) => [node.word, node])), [layout]);
  const pressed = useRef<{ word: number; x: number; y: number } | null>(null);
  const [drag, setDrag] = useState<Drag | null>(null);

  useEffect(() => {
    frame.current
      ?.querySelector(".word.selected")
      ?.scrollIntoView({ block: "nearest", inline: "center" });
  }, [selected, room]);

  const rootTarget = (word: number) => {
    const { x, y } = boxes.get(word)!;
    const left = Math.max(0, Math.min(x - ROOT_TARGET.width / 2, layout.width - ROOT_TARGET.width));
    return { ...ROOT_TARGET, x: left, y: Math.max(1, y - 96) };
  };

  function follow(event: PointerEvent<SVGSVGElement>) {
    const start = pressed.current;
    if (!start || (!drag && Math.hypot(event.clientX - start.x, event.clientY - start.y) < 6))
      return;
    event.currentTarget.setPointerCapture(event.pointerId);
    const { left, top } = event.currentTarget.getBoundingClientRect();
    const [x, y] = [(event.clientX - left) / scale, (event.clientY - top) / scale];
    const over = layout.nodes.find(
      (node) =>
        Math.abs(x - node.x) <= node.width / 2 + 2 &&
        y > node.y - 14 &&
        y < node.y + WORD_HEIGHT + 8,
    );
    const root = rootTarget(start.word);
    const overRoot =
      x > root.x && x < root.x + root.width && y > root.y - 30 && y < root.y + root.height;
    const head = over?.word && over.word !== start.word ? over.word : overRoot ? 0 : null;
    setDrag({ word: start.word, at: [x, y], head });
  }

  function release(event: PointerEvent) {
    if (drag && drag.head !== null && event.type === "pointerup") onAttach?.(drag.word, drag.head);
    pressed.current = null;
    setDrag(null);
  }

  const shown = drag
    ? drag.head === null
      ? null
      : { word: drag.word, head: drag.head, label: "" }
    : preview;
  const head = shown ? shown.head : selected ? tree.words[selected - 1]?.head : null;
  return (
    <div className="tree" ref={frame} dir={tree.direction} tabIndex={wrap ? undefined : 0}>
      {room > 0 && (
        <svg
          role="img"
          aria-label={`The tree of: ${tree.text}`}
          className={clsx(onClick && "editable", drag && "dragging", shown && "previewing")}
          width={layout.width * scale}
          height={layout.height * scale}
          viewBox={`0 0 ${layout.width} ${layout.height}`}
          onPointerMove={follow}
          onPointerUp={release}
          onPointerCancel={release}
        >
          {(["line", "label"] as const).map((part) =>
            layout.arcs.map((arc, i) => (
              <g
                key={`${part} ${arc.word || `e${i}`}`}
                data-arc={part === "label" && arc.word ? arc.word : undefined}
                className={clsx("arc", arc.word ? marks?.(arc.word) : "enhanced", {
                  selected: arc.word === selected,
                  replaced: arc.word === shown?.word,
                })}
                onClick={() => arc.word && onClick?.(arc.word, part === "label" ? "label" : "word")}
              >
                {part === "line" ? <Line arc={arc} /> : <Label {...arc.label} />}
              </g>
            )),
          )}
          {layout.tokens.map(({ form, from, to, y }) => (
            <g key={`${from} ${y}`} className="token">
              <path d={`M${from} ${y}v4H${to}v-4`} />
              <text x={(from + to) / 2} y={y + 17} direction={directionOf(form, tree)}>
                {form}
              </text>
            </g>
          ))}
          {layout.nodes.map((node) => (
            <g
              key={node.id}
              data-word={node.id}
              transform={`translate(${node.x} ${node.y})`}
              className={clsx("word", node.word ? marks?.(node.word) : "empty-node", {
                selected: node.word === selected,
                head: node.word > 0 && node.word === head,
              })}
              onPointerDown={(event) => {
                if (onAttach && node.word && event.button === 0)
                  pressed.current = { word: node.word, x: event.clientX, y: event.clientY };
              }}
              onClick={(event) =>
                node.word &&
                onClick?.(node.word, (event.target as Element).matches(".upos") ? "tag" : "word")
              }
            >
              <Word node={node} tree={tree} />
            </g>
          ))}
          {drag && (
            <g className={clsx("root-target", drag.head === 0 && "over")}>
              <rect {...rootTarget(drag.word)} rx={13} />
              <text
                x={rootTarget(drag.word).x + ROOT_TARGET.width / 2}
                y={rootTarget(drag.word).y + 17}
              >
                Drop here for the root
              </text>
            </g>
          )}
          {drag && drag.head === null && (
            <path
              className="drag-line"
              d={`M${boxes.get(drag.word)!.x} ${boxes.get(drag.word)!.y}L${drag.at.join(" ")}`}
            />
          )}
          {shown && boxes.has(shown.word) && (
            <Preview
              dependent={boxes.get(shown.word)!}
              head={shown.head ? boxes.get(shown.head) : undefined}
              label={shown.label}
              measure={measure}
            />
          )}
        </svg>
      )}
    </div>
  );
}

/** A short tree is drawn larger, and one that nearly fits a row is drawn smaller rather than broken. */
function fitted(
  tree: Tree,
  measure: Measure,
  room: number,
  zoom: number,
  wrap: boolean,
): { layout: Layout; scale: number } {
  const whole = layOut(tree, measure);
  const fit = room / whole.width;
  if (fit >= 0.86 * zoom) return { layout: whole, scale: Math.min(fit, 1.15 * zoom) };
  if (!wrap || !room) return { layout: whole, scale: zoom };
  const scale = zoom * (fit < 0.3 ? 0.86 : 0.95);
  return { layout: layOut(tree, measure, room / scale), scale };
}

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
    <>
      <rect
        x={x - width / 2}
        y={y - LABEL_HEIGHT / 2}
        width={width}
        height={LABEL_HEIGHT}
        rx={LABEL_HEIGHT / 2}
      />
      <text x={x} y={y + 4}>
        {text}
        {head && <tspan className="far-head"> {head}</tspan>}
      </text>
    </>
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
    </>
  );
}

function Preview({
  dependent,
  head,
  label,
  measure,
}: {
  dependent: NodeBox;
  head?: NodeBox;
  label: string;
  measure: Measure;
}) {
  const tip = [dependent.x, dependent.y - 2] as const;
  const top = [tip[0], Math.max(12, tip[1] - 72)] as const;
  const { path, middle } = head
    ? curve([head.x, head.y - 2], tip)
    : { path: rounded([top, tip]), middle: top };
  return (
    <g className="arc preview">
      <path className="halo" d={path} />
      <path className="line" d={path} />
      <path className="tip" d={arrowHead(tip, 1)} />
      {label && (
        <Label
          text={label}
          head=""
          x={middle[0]}
          y={middle[1]}
          width={measure(label, "label") + 14}
        />
      )}
    </g>
  );
}
