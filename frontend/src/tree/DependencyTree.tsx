import clsx from "clsx";
import { useEffect, useMemo, useRef } from "react";
import { type Layout, layOut, type Measure, type NodeBox, type Tree, WORD_HEIGHT } from "./layout";
import { layOutHierarchy } from "./hierarchy";
import { useMeasure } from "./measure";
import { arrowHead, curve, rounded } from "./paths";
import {
  directionOf,
  DROP_TARGET,
  DropTarget,
  keysOf,
  Label,
  Line,
  useWidth,
  Word,
} from "./shapes";
import "./tree.css";
import { useDrag } from "./useDrag";

export type Mark =
  "unsure" | "decided" | "moved" | "faulty" | "differs" | "matched" | "flagged" | "warned";

export interface Arc {
  word: number;
  head: number;
  label: string;
}

/** A word's or a phrase's number, or an empty node's id. */
export type Node = number | string;

/** For an editor, which works on phrases and empty nodes too, and on several nodes at once. */
export interface NodeEditing {
  inFocus: Node | null;
  marked: number[];
  onClick: (node: Node, part: "node" | "function") => void;
  onMark: (node: number) => void;
  /** In a phrase tree, a node was dragged onto another; 0 is the top. */
  onDrop?: (node: number, onto: number) => void;
}

export const marking = ({ shiftKey, ctrlKey, metaKey }: React.MouseEvent) =>
  shiftKey || ctrlKey || metaKey;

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
  /** Each word below its head, rather than arcs over a row. */
  hierarchy?: boolean;
  nodes?: NodeEditing;
  /** The word or phrase under the pointer, in a phrase tree. */
  onHover?: (node: number | null) => void;
  onClick?: (word: number, part: "word" | "label" | "tag") => void;
  /** A word was dragged onto its head; 0 is the root. */
  onAttach?: (word: number, head: number) => void;
}

/** The one drawing of a dependency tree, for reading and for editing. */
export function DependencyTree({
  tree,
  marks,
  selected,
  preview,
  zoom = 1,
  wrap = true,
  hierarchy,
  nodes,
  onClick,
  onAttach,
}: TreeProps) {
  const frame = useRef<HTMLDivElement>(null);
  const room = useWidth(frame);
  const measure = useMeasure();
  const { layout, scale } = useMemo(
    () =>
      hierarchy ? inLevels(tree, measure, room, zoom) : fitted(tree, measure, room, zoom, wrap),
    [tree, measure, room, zoom, wrap, hierarchy],
  );
  const boxes = useMemo(() => new Map(layout.nodes.map((node) => [node.word, node])), [layout]);
  const keys = keysOf(layout.nodes);

  useEffect(() => {
    frame.current
      ?.querySelector(".word.selected")
      ?.scrollIntoView({ block: "nearest", inline: "center" });
  }, [selected, nodes?.inFocus, room]);

  const rootTarget = (word: number) => {
    const { x, y } = boxes.get(word)!;
    const left = Math.max(0, Math.min(x - DROP_TARGET.width / 2, layout.width - DROP_TARGET.width));
    return { ...DROP_TARGET, x: left, y: hierarchy ? 1 : Math.max(1, y - 96) };
  };

  function headAt(word: number, x: number, y: number) {
    const over = layout.nodes.find(
      (node) =>
        Math.abs(x - node.x) <= node.width / 2 + 2 &&
        y > node.y - 14 &&
        y < node.y + WORD_HEIGHT + 8,
    );
    const root = rootTarget(word);
    const overRoot =
      x > root.x && x < root.x + root.width && y > root.y - 30 && y < root.y + root.height;
    return over?.word && over.word !== word ? over.word : overRoot ? 0 : null;
  }
  const { drag, press, listeners } = useDrag(scale, headAt, onAttach);

  const shown = drag
    ? drag.over === null
      ? null
      : { word: drag.node, head: drag.over, label: "" }
    : preview;
  const head = shown ? shown.head : selected ? tree.words[selected - 1]?.head : null;
  return (
    <div
      className="tree"
      ref={frame}
      dir={tree.direction}
      tabIndex={wrap && !hierarchy ? undefined : 0}
    >
      {room > 0 && (
        <svg
          role="img"
          aria-label={`The tree of: ${tree.text}`}
          className={clsx(onClick && "editable", drag && "dragging", shown && "previewing")}
          width={layout.width * scale}
          height={layout.height * scale}
          viewBox={`0 0 ${layout.width} ${layout.height}`}
          {...listeners}
        >
          {(["line", "label"] as const).map((part) =>
            layout.arcs.map((arc, i) => (
              <g
                key={`${part} ${keys.get(String(arc.word)) ?? i}`}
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
              key={keys.get(node.id)}
              data-word={node.id}
              transform={`translate(${node.x} ${node.y})`}
              className={clsx("word", node.word ? marks?.(node.word) : "empty-node", {
                selected: node.word === selected || node.id === nodes?.inFocus,
                chosen: nodes?.marked.includes(node.word),
                head: node.word > 0 && node.word === head,
              })}
              onPointerDown={(event) => press(node.word, event)}
              onClick={(event) => {
                if (!node.word) nodes?.onClick(node.id, "node");
                else if (nodes && marking(event)) nodes.onMark(node.word);
                else
                  onClick?.(node.word, (event.target as Element).matches(".upos") ? "tag" : "word");
              }}
            >
              <Word node={node} tree={tree} />
            </g>
          ))}
          {drag && (
            <DropTarget box={rootTarget(drag.node)} over={drag.over === 0}>
              Drop here for the root
            </DropTarget>
          )}
          {drag && drag.over === null && (
            <path
              className="drag-line"
              d={`M${boxes.get(drag.node)!.x} ${boxes.get(drag.node)!.y}L${drag.at.join(" ")}`}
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

function inLevels(tree: Tree, measure: Measure, room: number, zoom: number) {
  const layout = layOutHierarchy(tree, measure);
  return { layout, scale: Math.min(zoom, Math.max(room / layout.width, 0.8 * zoom)) };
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
