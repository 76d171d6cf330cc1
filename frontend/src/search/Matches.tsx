import { MousePointerClick } from "lucide-react";
import { useEffect, useRef } from "react";
import type { Schema } from "../api/client";
import { SentenceTree } from "../tree/SentenceTree";
import { HitLink } from "../treebank/hits";
import type { ExampleSource } from "./ExampleDialog";
import { TIERS } from "./Filters";
import type { Match } from "./question";
import { useListening } from "./useListening";

const RIGHT_TO_LEFT = /[\p{Script=Hebrew}\p{Script=Arabic}\p{Script=Syriac}\p{Script=Thaana}]/gu;

/** By the share of letters, as for trees: the parts of a line must all run one way. */
function directionOf({ before, match, after }: Schema["Line"]) {
  const text = before + match.map((stretch) => stretch.text).join("") + after;
  const letters = text.match(/\p{L}/gu)?.length ?? 0;
  return 2 * (text.match(RIGHT_TO_LEFT)?.length ?? 0) > letters ? "rtl" : "ltr";
}

/** A long gap would push the rest of a match off its line. */
function shortened(gap: string): string {
  const words = gap.split(" ");
  return words.length > 8 ? [...words.slice(0, 3), "…", ...words.slice(-3)].join(" ") : gap;
}

const Marked = ({ line, short }: { line: Schema["Line"]; short?: boolean }) =>
  line.match.map(({ text, marked, names }, i) =>
    marked ? (
      <mark key={i} title={names.join(", ")}>
        {text}
      </mark>
    ) : short ? (
      shortened(text)
    ) : (
      text
    ),
  );

const TierBadge = ({ tier }: Match) => <span className={`badge ${tier}`}>{TIERS[tier]}</span>;

/** A concordance: the matches start under one another. */
export function Lines({ matches }: { matches: Match[] }) {
  const listening = useListening(matches);
  return (
    <>
      <ol className="card list concordance" aria-label="Matches">
        {matches.map((match, i) => (
          <li key={i} data-match={i} aria-current={i === listening.place || undefined}>
            <HitLink sentence={match.sentence} title={`${match.treebank} · ${match.name}`}>
              <span className="source muted">
                <span>{match.name}</span>
              </span>
              <span className="line" dir={directionOf(match.line)}>
                {match.line.match.length > 0 && (
                  <span className="before">
                    <span>{match.line.before}</span>
                  </span>
                )}
                <span className="rest">
                  <Marked line={match.line} short />
                  {match.line.after}
                </span>
              </span>
              <TierBadge {...match} />
            </HitLink>
            {listening.tools(match)}
          </li>
        ))}
      </ol>
      {listening.panels}
    </>
  );
}

export function Trees({
  matches,
  onExample,
}: {
  matches: Match[];
  onExample: (source: ExampleSource) => void;
}) {
  const listening = useListening(matches);
  return (
    <>
      <ol className="stack" aria-label="Matches">
        {matches.map((match, i) => {
          const { sentence, annotation, name, line, tree } = match;
          return (
            <li key={i} className="card padded stack tight" data-match={i}>
              <div className="row wrap">
                <HitLink sentence={sentence} className="muted small-text">
                  <bdi>{match.treebank}</bdi> · <bdi>{name}</bdi>
                </HitLink>
                <TierBadge {...match} />
                {listening.tools(match)}
                <span className="grow" />
                {Object.entries(match.nodes).map(([node, form]) => (
                  <span key={node} className="badge focus">
                    {node}: <bdi>{form === "__0__" ? "root" : form}</bdi>
                  </span>
                ))}
                {tree && (
                  <button
                    className="quiet small"
                    onClick={() => onExample({ sentence, annotation, tree, words: line.words })}
                  >
                    <MousePointerClick /> Use as an example
                  </button>
                )}
              </div>
              <p className="matched-text" dir={directionOf(line)}>
                {line.before}
                <Marked line={line} />
                {line.after}
              </p>
              {tree && <MarkedTree tree={tree} name={name} {...line} />}
            </li>
          );
        })}
      </ol>
      {listening.panels}
    </>
  );
}

interface MarkedProps {
  tree: Schema["TreeView"];
  name?: string;
  words: number[];
  arcs: number[];
  phrases?: number[];
  onClick?: (word: number) => void;
}

/** A tree in which some words, arcs and phrases stand out. */
export function MarkedTree({ tree, name, words, arcs, phrases, onClick }: MarkedProps) {
  const frame = useRef<HTMLDivElement>(null);
  useEffect(() => {
    // A tree may be wider than its frame. It is drawn once that has been measured, and so resizes it.
    const observer = new ResizeObserver(() => {
      for (const scroller of frame.current?.querySelectorAll(".tree") ?? []) {
        const mark = scroller.querySelector(".word.matched");
        if (!mark) continue;
        const [inner, outer] = [mark.getBoundingClientRect(), scroller.getBoundingClientRect()];
        if (inner.left < outer.left || inner.right > outer.right - 100)
          scroller.scrollLeft += inner.left - outer.left - outer.width / 3;
      }
    });
    observer.observe(frame.current!);
    return () => observer.disconnect();
  }, [tree]);
  const marks = (word: number) => [
    ...(words.includes(word) ? (["matched"] as const) : []),
    ...(arcs.includes(word) ? (["differs"] as const) : []),
  ];
  return (
    <div className="marked-tree" ref={frame}>
      <SentenceTree {...{ tree, name, marks, onClick }} markedPhrases={phrases} zoom={0.82} />
    </div>
  );
}
