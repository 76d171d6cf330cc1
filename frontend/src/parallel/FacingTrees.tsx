import clsx from "clsx";
import { useEffect, useMemo, useRef } from "react";
import { Label, Line, useCanvasHeight, useWidth, Word } from "../tree/shapes";
import { useMeasure } from "../tree/measure";
import { rounded } from "../tree/paths";
import { EDGE_LABEL_HEIGHT, PHRASE_HEIGHT } from "../tree/phraseLayout";
import { layOutFacing } from "./facing";
import { type Cell, type End, ENDS, isNull, same, withPhrase } from "./links";
import type { BoardProps } from "./marks";

// Smaller than this, labels cannot be read, and the trees scroll instead.
const SMALLEST = 0.75;

interface Props extends BoardProps {
  zoom: number;
  /** Whether both trees are shrunk until all is in view, however small that makes them. */
  fit: boolean;
  /** The side that the arrow keys move on, and whether its node waits for a counterpart. */
  active: End;
  picked: boolean;
  matched: Record<End, number[]>;
  onNode: (end: End, node: number, keep: boolean) => void;
  onLink: (cell: Cell) => void;
}

export function FacingTrees(props: Props) {
  const { workspace, marks, cursor, zoom, active, picked, matched, onNode, onLink } = props;
  const frame = useRef<HTMLDivElement>(null);
  const room = useWidth(frame);
  const measure = useMeasure();
  const { source, target } = workspace;
  const layout = useMemo(() => layOutFacing(source, target, measure), [source, target, measure]);
  const tall = useCanvasHeight(frame) + 18;
  const whole = Math.min((room - 8) / layout.width, tall / layout.height);
  const scale = zoom * Math.min(1, props.fit ? whole : Math.max(whole, SMALLEST));
  const ports = ENDS.map((end) => cursor && layout.port(end, cursor[end]));
  const [x, y] = ports[active === "source" ? 0 : 1] ?? ports.find(Boolean) ?? [0, layout.middle];
  const atPhrase = Boolean(cursor && withPhrase(cursor));
  useEffect(() => {
    frame.current!.scrollTop = layout.middle * scale - frame.current!.clientHeight / 2;
  }, [layout.middle, scale, room]);
  useEffect(() => {
    if (!x) return;
    const view = frame.current!;
    const [left, top] = [x * scale - view.scrollLeft, y * scale - view.scrollTop];
    if (left < 120 || left > view.clientWidth - 120)
      view.scrollLeft = x * scale - view.clientWidth / 2;
    if (atPhrase && (top < 30 || top > view.clientHeight - 30))
      view.scrollTop = y * scale - view.clientHeight / 2;
  }, [x, y, atPhrase, scale, room]);

  function path(cell: Cell): string {
    const [from, to] = ENDS.map((end) => layout.port(end, cell[end]));
    if (from && to) {
      const bend = Math.min(60, (to[1] - from[1]) / 2.6);
      return `M${from.join(" ")}C${from[0]} ${from[1] + bend} ${to[0]} ${to[1] - bend} ${to.join(" ")}`;
    }
    const lone = isNull(cell) && (from ?? to);
    if (!lone) return "";
    // A stub that ends in a crossed ring.
    const way = from ? 1 : -1;
    return `M${lone.join(" ")}v${8 * way}a5 5 0 0 0 0 ${10 * way}a5 5 0 0 0 0 ${-10 * way}m6 ${5 * way - 6}l-12 12`;
  }
  const node = (end: End, number: number) => ({
    "data-node": `${end} ${number}`,
    onClick: (event: React.MouseEvent) => number && onNode(end, number, event.shiftKey),
  });
  const looks = (end: End, number: number) => ({
    selected: number !== 0 && cursor?.[end] === number && !(picked && end !== active),
    active: end === active,
    matched: matched[end].includes(number),
  });
  const shown = marks.filter((mark) => mark.kind !== "faint");
  return (
    <div className="tree facing" ref={frame} tabIndex={0} role="group" aria-label="Both trees">
      {room > 0 && (
        <svg
          role="img"
          aria-label={`The trees and links of: ${source.text}`}
          className="editable"
          width={layout.width * scale}
          height={layout.height * scale}
          viewBox={`0 0 ${layout.width} ${layout.height}`}
        >
          {ENDS.map((end) => (
            <g key={end} className="arc">
              {layout[end].branches.map((points, i) => (
                <path key={i} className="line" d={rounded(points, 6)} />
              ))}
              {layout[end].arcs.map((arc) => (
                <Line key={arc.word} arc={arc} />
              ))}
              {layout[end].arcs.map((arc) => (
                <Label key={arc.word} {...arc.label} />
              ))}
            </g>
          ))}
          {shown.map((mark, i) => (
            <g
              key={i}
              data-link={`${mark.source} ${mark.target}`}
              className={clsx("link", mark.kind, withPhrase(mark) && "of-phrase", {
                doubtful: (mark.probability ?? 1) < 0.8,
              })}
              onClick={() => onLink(mark)}
            >
              <path className="reach" d={path(mark)} />
              <path d={path(mark)} />
            </g>
          ))}
          {cursor && !picked && (
            <path
              className={clsx("cursor", !shown.some((mark) => same(mark, cursor)) && "unmade")}
              d={path(cursor)}
            />
          )}
          {ENDS.map((end) => (
            <g key={end}>
              {layout[end].labels.map(({ text, x, y, width }, i) => (
                <g key={i} className="edge-label" transform={`translate(${x} ${y})`}>
                  <rect
                    x={-width / 2}
                    y={-EDGE_LABEL_HEIGHT / 2}
                    width={width}
                    height={EDGE_LABEL_HEIGHT}
                  />
                  <text y={4}>{text}</text>
                </g>
              ))}
              {layout[end].phrases.map(({ node: number, text, x, y, width }) => (
                <g
                  key={number}
                  className={clsx("phrase", looks(end, number))}
                  transform={`translate(${x} ${y})`}
                  {...node(end, number)}
                >
                  <rect
                    x={-width / 2}
                    y={-PHRASE_HEIGHT / 2}
                    width={width}
                    height={PHRASE_HEIGHT}
                    rx={6}
                  />
                  <text y={4}>{text}</text>
                </g>
              ))}
              {layout[end].words.map((box, i) => (
                <g
                  key={i}
                  className={clsx("word", box.word ? looks(end, box.word) : "empty-node")}
                  transform={`translate(${box.x} ${box.y})`}
                  {...node(end, box.word)}
                >
                  <Word node={box} tree={workspace[end]} />
                </g>
              ))}
            </g>
          ))}
        </svg>
      )}
    </div>
  );
}
