import clsx from "clsx";
import { MessageSquare } from "lucide-react";
import { type CSSProperties, Fragment, memo, useEffect, useRef, useState } from "react";
import type { Line } from "./lines";
import { lanes } from "./marks";
import type { Passage, Sentence } from "./passage";
import { tinted } from "./Tag";

const Row = memo(function Row(props: { sentence: Sentence; place: number; drawing: string }) {
  const { sentence, place } = props;
  const { spans, shades, issue } = JSON.parse(props.drawing) as Line;
  const levels = lanes(spans);
  /** What lies on a word or, if the next one has it too, on the blank between them. */
  const cover = (...words: number[]) => {
    const has = (own: number[]) => words.every((word) => own.includes(word));
    const over = spans.flatMap((span, i) => (has(span.words) ? [{ span, lane: levels[i]! }] : []));
    const lit = over.findLast(({ span }) => span.lit)?.span;
    const own = Object.entries(shades).filter(
      ([name, own]) => has(own) && (name !== "proposed" || words.length === 1),
    );
    return {
      className: clsx(
        own.map(([name]) => name),
        lit && "lit",
      ),
      style: lit && tinted(lit),
      bars: over.map(({ span, lane }) => (
        <i key={span.id} style={{ ...tinted(span), "--lane": lane } as CSSProperties} />
      )),
    };
  };
  return (
    <div
      className={clsx("line", sentence.opens_paragraph && "opens")}
      style={{ "--lanes": Math.max(0, ...levels) } as CSSProperties}
    >
      <span className="gutter" title={sentence.name}>
        {issue && <MessageSquare role="img" aria-label="Has an issue" />}
        {place + 1}
      </span>
      <p dir={sentence.direction}>
        {sentence.forms.map((form, i) => {
          const word = sentence.start + i;
          const { bars, ...look } = cover(word);
          const { bars: between, ...gap } = cover(word, word + 1);
          const { bars: through, ...before } = cover(word - 1, word);
          const opening = spans.filter(({ words }) => words[0] === word);
          return (
            <Fragment key={i}>
              <span className="opening">
                {opening.length > 0 && (
                  <span {...before}>
                    {opening.map((span) => (
                      <span
                        key={span.id}
                        className={clsx("tag", span.lit && "lit")}
                        style={tinted(span)}
                        data-span={span.id}
                      >
                        {span.text}
                      </span>
                    ))}
                    {through}
                  </span>
                )}
                <span data-word={word} {...look}>
                  {form}
                  {bars}
                </span>
              </span>
              {!sentence.joined.includes(word) && <span {...gap}> {between}</span>}
            </Fragment>
          );
        })}
      </p>
    </div>
  );
});

export const BLOCK = 25;

/** Some sentences. Until they come near the screen, they are plain text, which a long document needs. */
export function Block(props: { passage: Passage; lines: Line[]; first: number; wanted: boolean }) {
  const { passage, lines, first, wanted } = props;
  const frame = useRef<HTMLDivElement>(null);
  const [near, setNear] = useState(false);
  useEffect(() => {
    const watcher = new IntersectionObserver(
      (seen) => seen.some((one) => one.isIntersecting) && setNear(true),
      {
        root: frame.current!.parentElement,
        rootMargin: "800px",
      },
    );
    watcher.observe(frame.current!);
    return () => watcher.disconnect();
  }, []);
  const sentences = passage.sentences.slice(first, first + BLOCK);
  return (
    <div ref={frame}>
      {near || wanted ? (
        sentences.map((sentence, i) => (
          <Row
            key={sentence.id}
            sentence={sentence}
            place={first + i}
            drawing={JSON.stringify(lines[first + i])}
          />
        ))
      ) : (
        <p className="far">{sentences.map(({ forms }) => forms.join(" ")).join("\n")}</p>
      )}
    </div>
  );
}
