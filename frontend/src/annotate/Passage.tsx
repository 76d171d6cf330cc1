import clsx from "clsx";
import { Fragment, useRef } from "react";
import { Link } from "react-router";
import type { Workspace } from "../editor/steps";
import type { Mark } from "../tree/DependencyTree";
import { Speaker } from "./Speaker";
import { ownText, rejoined, stretches } from "./stretches";
import { Translations } from "./Translations";

interface Props {
  workspace: Workspace;
  selected: number | null;
  marks: (word: number) => Mark[];
  addressOf: (sentence: number) => string;
  /** The span that is marked, and how to mark one by dragging over its words. */
  marked?: { first: number; last: number };
  onSelect: (word: number) => void;
  onSpan?: (from: number, to: number) => void;
}

/** The sentence as text, between its neighbours. */
export function Passage({
  workspace: { tree, previous, next, language },
  selected,
  marks,
  addressOf,
  marked,
  onSelect,
  onSpan,
}: Props) {
  const pressed = useRef(0);
  const neighbour = (other: typeof next, side: string) =>
    other && (
      <Link
        className="neighbour"
        to={addressOf(other.id)}
        dir={other.in_same_document ? "auto" : tree.direction}
        title={`${side} sentence: ${other.text}`}
      >
        {other.in_same_document ? rejoined(other.text) : <small>{side} document</small>}
      </Link>
    );
  return (
    <div className="passage" lang={/^[a-z]{2,3}(-\w+)*$/i.test(language) ? language : undefined}>
      {neighbour(previous, "Previous")}
      <h1 dir={tree.direction} className={clsx(tree.text.length > 220 && "long")}>
        <Speaker tree={tree} />
        {stretches(ownText(tree)).map(({ before, text, words }) => (
          <Fragment key={words[0]}>
            {before}
            <span
              data-words={words.join(" ")}
              className={clsx({
                selected: words.includes(selected ?? 0),
                unsure: words.some((word) => marks(word).some((mark) => mark.endsWith("unsure"))),
                matched: words.some((word) => marks(word).includes("matched")),
                chosen: marked && marked.first <= words[0]! && words[0]! <= marked.last,
              })}
              onPointerDown={() => (pressed.current = words[0]!)}
              onPointerUp={() => {
                if (onSpan && pressed.current && pressed.current !== words[0]) {
                  onSpan(pressed.current, words[0]!);
                  getSelection()?.removeAllRanges();
                }
                pressed.current = 0;
              }}
              onClick={() => onSelect(words[(words.indexOf(selected ?? 0) + 1) % words.length]!)}
            >
              {text}
            </span>
          </Fragment>
        ))}
      </h1>
      <Translations tree={tree} />
      {neighbour(next, "Next")}
    </div>
  );
}
