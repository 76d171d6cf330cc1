import { Play, Quote, X } from "lucide-react";
import { lazy, Suspense, useEffect, useEffectEvent, useState } from "react";
import { playingKeys } from "../sound/keys";
import { SoundBar, type SoundProps } from "../sound/SoundBar";
import { prepare } from "../sound/usePlayback";
import { hasGlosses } from "../tree/leipzig";
import { hasSound, speakerOf } from "../tree/speech";
import { IconButton } from "../ui/IconButton";
import { useKeys } from "../ui/keys";
import type { Match } from "./question";

const GlossedExample = lazy(() => import("../tree/GlossedExample"));

type Request = NonNullable<SoundProps["request"]>;

const treeOf = (match: Match) => match.tree ?? match.spoken;

const nameOf = ({ sentence, line }: Match) => `${sentence} ${line.words.join()}`;

/** Hearing the matches of a list, and copying them as examples. Each row has `data-match`. */
export function useListening(matches: Match[]) {
  const [heard, setHeard] = useState<{ match: Match; request: Request } | null>(null);
  const [copied, setCopied] = useState<Match | null>(null);
  const audible = matches.filter((match) => treeOf(match) && hasSound(treeOf(match)!));
  // The list may have been fetched again since.
  const same = heard && audible.find((match) => nameOf(match) === nameOf(heard.match));
  const current = same ? { ...heard, match: same } : null;
  const hear = (what: Request["what"], match?: Match) =>
    match && setHeard({ match, request: { what } });
  /** The match that has the keyboard, or else the one last heard, or else the first. */
  function pointed(): Match | undefined {
    const row = document.activeElement?.closest<HTMLElement>("[data-match]");
    return (
      audible.find((one) => one === matches[Number(row?.dataset.match)]) ??
      current?.match ??
      audible[0]
    );
  }
  function step(by: number) {
    (document.activeElement as HTMLElement | null)?.blur();
    const next = audible[current ? audible.indexOf(current.match) + by : 0];
    hear(current?.request.what ?? "sentence", next);
    document
      .querySelector(`[data-match="${matches.indexOf(next!)}"]`)
      ?.scrollIntoView({ block: "center" });
  }
  useKeys(
    audible.length
      ? {
          ...playingKeys((what) => hear(what, pointed())),
          "]": () => step(1),
          "[": () => step(-1),
        }
      : {},
  );
  // The query has the keyboard after a search, and Esc hands it to the results.
  const listens = audible.length > 0;
  useEffect(() => {
    function leaveQuery({ key, target, defaultPrevented }: KeyboardEvent) {
      if (key === "Escape" && !defaultPrevented && target instanceof HTMLTextAreaElement)
        target.blur();
    }
    if (listens) addEventListener("keydown", leaveQuery);
    return () => removeEventListener("keydown", leaveQuery);
  }, [listens]);
  const getReady = useEffectEvent(() => {
    const match = pointed();
    if (match) void prepare(match.sentence, treeOf(match)!);
  });
  useEffect(() => {
    if (!listens) return;
    getReady();
    addEventListener("focusin", getReady);
    return () => removeEventListener("focusin", getReady);
  }, [listens]);
  const place = current ? matches.indexOf(current.match) : -1;
  return {
    place,
    /** A match's speaker and buttons. */
    tools(match: Match) {
      const tree = treeOf(match);
      if (!tree) return null;
      return (
        <span className="match-tools">
          {speakerOf(tree) && (
            <bdi className="badge" title="Speaker">
              {speakerOf(tree)}
            </bdi>
          )}
          {audible.includes(match) && (
            <IconButton
              label={`Play ${match.name}`}
              shortcut="Ctrl Space"
              icon={Play}
              onClick={() => hear("sentence", match)}
            />
          )}
          {hasGlosses(tree) && (
            <IconButton
              label={`Copy ${match.name} as a glossed example`}
              icon={Quote}
              onClick={() => setCopied(match)}
            />
          )}
        </span>
      );
    },
    panels: (
      <Suspense>
        {current && (
          <div className="card sound-dock">
            <SoundBar
              key={nameOf(current.match)}
              sentence={current.match.sentence}
              tree={treeOf(current.match)!}
              words={current.match.line.words.filter(Boolean)}
              marksIn={`[data-match="${place}"]`}
              request={current.request}
            >
              <IconButton label="Close the player" icon={X} onClick={() => setHeard(null)} />
            </SoundBar>
          </div>
        )}
        {copied && (
          <GlossedExample
            tree={treeOf(copied)!}
            name={copied.name}
            onClose={() => setCopied(null)}
          />
        )}
      </Suspense>
    ),
  };
}
