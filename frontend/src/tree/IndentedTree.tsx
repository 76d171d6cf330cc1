import clsx from "clsx";
import { type PointerEvent, useEffect, useMemo, useRef, useState } from "react";
import type { TreeProps } from "./DependencyTree";
import { ancestors, phraseAt } from "./graph";
import "./indented.css";
import { useMeasure } from "./measure";
import { type Entry, hangingSize, outlineOf, stackedHeight } from "./outline";
import { usePhraseNodes } from "./phraseNodes";
import { useCanvasHeight, useWidth } from "./shapes";

const SMALLEST = 0.8;

/**
 * A phrase tree as indented lines, which can be edited like the drawn one. Daughters hang beside
 * their mother where there is room; otherwise they stand under her, and the lines run in columns.
 */
export function IndentedTree(props: TreeProps) {
  const { tree, marks, selected, zoom = 1, nodes, onClick } = props;
  const frame = useRef<HTMLDivElement>(null);
  const [room, tall] = [useWidth(frame) - 40, useCanvasHeight(frame)];
  const measure = useMeasure();
  const { graph, states, handlers } = usePhraseNodes(props);
  const outlines = useMemo(
    () =>
      [true, false].map((wide) => {
        const lines = outlineOf(tree, graph, wide);
        return [lines, ...hangingSize(lines, measure)] as const;
      }),
    [tree, graph, measure],
  );
  const hanging = outlines.find(([, needed]) => room / needed >= SMALLEST * zoom);
  const [lines, width, height] = hanging ?? outlines[0]!;
  const scale = hanging
    ? Math.min(room / width, zoom * Math.max(Math.min(1.1, tall / height), SMALLEST))
    : zoom * 0.86;
  // Depth is hard to follow from one column to the next.
  const columns = !hanging && stackedHeight(lines) * scale <= tall ? "auto" : undefined;
  useEffect(() => {
    frame.current?.querySelector(".selected")?.scrollIntoView({ block: "nearest" });
  }, [selected, nodes?.inFocus]);

  const [drag, setDrag] = useState<{ node: number; over: number | null } | null>(null);
  function follow({ target }: PointerEvent) {
    const over = Number((target as Element).closest<HTMLElement>("[data-at]")?.dataset.at);
    if (!drag) return;
    const fits = over && over !== drag.node && !ancestors(graph, over).includes(drag.node);
    setDrag({ node: drag.node, over: fits ? over : null });
  }
  function drop() {
    if (drag?.over) nodes?.onDrop?.(drag.node, drag.over);
    setDrag(null);
  }
  // Where branches cross, the words are out of their order here, and show their numbers.
  const order = graph.edges.map(({ child }) => child).filter((node) => node > 0);
  const crossing = order.some((word, place) => word < order[place - 1]!);

  function drawn({ node, label, text, lines: daughters }: Entry) {
    const further = graph.secondary.filter(({ child }) => child === node);
    const word = tree.words[node - 1];
    const kind = word ? ["word", marks?.(node)] : text === null ? "phrase" : "word empty-node";
    return (
      <div key={node} className={clsx("entry", text !== null && "leaf")}>
        <span
          data-at={node}
          data-word={word && node}
          data-phrase={word ? undefined : node}
          className={clsx(kind, states(node), node === drag?.over && "head")}
          title={word && [word.lemma, word.feats].filter((one) => one !== "_").join("  ")}
          onPointerDown={({ button }) => nodes?.onDrop && !button && setDrag({ node, over: null })}
          {...handlers(node)}
        >
          <span className="label" data-part={word && "tag"}>
            {label || "·"}
          </span>
          {text !== null && <bdi className="form">{text}</bdi>}
          {word && crossing && <sub>{node}</sub>}
          {further.map(({ parent, label: role }, place) => (
            <small key={place}>
              also {role} of {phraseAt(graph, parent)?.category}
            </small>
          ))}
        </span>
        {daughters.length > 0 && listed(daughters)}
      </div>
    );
  }
  const listed = (some: Entry[][]) => (
    <div className={clsx("lines", some.length > 1 ? "several" : "single")}>
      {some.map((line) => (
        <div key={line[0]!.node} className="line">
          {line.map(drawn)}
        </div>
      ))}
    </div>
  );
  return (
    <div className="tree" ref={frame} dir={tree.direction}>
      {room > 0 && (
        <div
          role="img"
          aria-label={`The phrase tree of: ${tree.text}`}
          className={clsx("indented", hanging ? "hanging" : "stacked", {
            editable: onClick,
            dragging: drag?.over,
          })}
          style={{ zoom: scale, columns }}
          onPointerOver={follow}
          onPointerUp={drop}
          onPointerLeave={() => setDrag(null)}
        >
          {listed(lines)}
        </div>
      )}
    </div>
  );
}
