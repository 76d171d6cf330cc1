import {
  AudioLines,
  ChevronsLeftRight,
  Play,
  Repeat,
  Snail,
  Square,
  Video,
  ZoomIn,
  ZoomOut,
} from "lucide-react";
import { type ReactNode, useEffect, useEffectEvent, useRef } from "react";
import { Link } from "react-router";
import type { Schema } from "../api/client";
import type { Tree } from "../tree/layout";
import { clock } from "../tree/speech";
import { usePreference } from "../ui/hooks";
import { IconButton } from "../ui/IconButton";
import { useKeys } from "../ui/keys";
import { cellsToMove, cellsToSpread } from "./boundaries";
import { type Hearing, playingKeys } from "./keys";
import { Player } from "./Player";
import "./sound.css";
import { Timeline } from "./Timeline";
import { type Playback, usePlayback } from "./usePlayback";

// The waveform shows about this much more on either side, so that the outer boundaries can move.
const MARGIN_MS = 250;
const LONGEST_MS = 600_000;

export interface SoundProps {
  sentence: number;
  tree: Tree;
  /** The words that are chosen. */
  words: number[];
  /** A selector for the part of the page in which the word being spoken is marked. */
  marksIn: string;
  /** Where recordings are uploaded, for whoever may do that. */
  uploadsAt?: string;
  /** Each new value plays at once. */
  request?: { what: Hearing };
  onSelect?: (word: number) => void;
  onEdit?: (cells: Schema["Cell"][]) => void;
  children?: ReactNode;
}

export function SoundBar(props: SoundProps) {
  const { sentence, tree, words, marksIn, request, onSelect, onEdit, children } = props;
  const playback = usePlayback(sentence, tree);
  const { sound, medium, player, timed, stretch, playing, spoken, loops, slow } = playback;
  const [open, setOpen] = usePreference("sound waveform", true);
  const [scale, setScale] = usePreference("sound scale", 0.25);
  const play = {
    sentence: playback.playSentence,
    words: () => playback.playWords(words),
    around: playback.playAround,
  };
  useKeys({
    ...(!request && playingKeys((what) => play[what]())),
    _: () => playback.setLoops(!loops),
    "~": () => playback.setSlow(!slow),
  });
  const answer = useEffectEvent(() => request && play[request.what]());
  useEffect(() => void answer(), [request, player]);

  // The marks are set on the page itself, so that no tree is drawn again for each word.
  useEffect(() => {
    const own = spoken?.words.map((n) => `[data-word="${n}"], [data-words~="${n}"]`).join();
    const marked = own ? [...document.querySelectorAll(`:is(${marksIn}) :is(${own})`)] : [];
    for (const element of marked) element.setAttribute("data-spoken", "");
    return () => marked.forEach((element) => element.removeAttribute("data-spoken"));
  }, [spoken, marksIn]);
  const screen = useRef<HTMLDivElement>(null);
  useEffect(() => screen.current?.replaceChildren(...(player ? [player.element] : [])), [player]);

  const chosen = timed.find((one) => one.words.includes(words[0] ?? 0));
  const audible = timed.some(
    (one) => one.begin < one.end && one.words.some((n) => words.includes(n)),
  );
  const begin = stretch && Math.max(0, (Math.floor(stretch.begin / MARGIN_MS) - 1) * MARGIN_MS);
  const end = stretch && (Math.ceil(stretch.end / MARGIN_MS) + 1) * MARGIN_MS;
  const shown = begin !== null && end !== null && end - begin <= LONGEST_MS && { begin, end };
  const icon = (what: string, Idle = Play) => (playing?.startsWith(what) ? <Square /> : <Idle />);
  return (
    <section className="sound-bar" aria-label="Sound" data-playing={playing}>
      <div ref={screen} className="screen" hidden={!medium?.is_video} />
      <div className="row wrap controls">
        {player && (
          <>
            <button className="small" onClick={play.sentence}>
              {icon("sentence")} Sentence <kbd>Ctrl Space</kbd>
            </button>
            <button className="small quiet" disabled={!audible} onClick={play.words}>
              {icon("words")} {words.length > 1 ? "Words" : "Word"} <kbd>⇧Space</kbd>
            </button>
            <button className="small quiet" onClick={play.around}>
              {icon("around", ChevronsLeftRight)} With its neighbours <kbd>"</kbd>
            </button>
            <IconButton
              label="Loop"
              shortcut="_"
              icon={Repeat}
              aria-pressed={loops}
              onClick={() => playback.setLoops(!loops)}
            />
            <IconButton
              label="Play slowly"
              shortcut="~"
              icon={Snail}
              aria-pressed={slow}
              onClick={() => playback.setSlow(!slow)}
            />
          </>
        )}
        {sound && sound.media.length > 1 && (
          <IconButton
            label="Show the video"
            icon={Video}
            aria-pressed={medium?.is_video}
            onClick={() => playback.setVideo(!medium?.is_video)}
          />
        )}
        <p className="muted small-text grow" role="status">
          <Trouble playback={playback} uploadsAt={props.uploadsAt} />
        </p>
        {onEdit && player && !timed.length && (
          <button className="small" onClick={() => onEdit(cellsToSpread(tree, playback.guess()))}>
            Give the words times
          </button>
        )}
        {stretch && (
          <span className="muted small-text figure">
            {clock(stretch.begin)}–{clock(stretch.end)}
          </span>
        )}
        {player && shown && open && (
          <>
            <IconButton
              label="Narrower waveform"
              icon={ZoomOut}
              onClick={() => setScale(Math.max(scale / 1.5, 0.02))}
            />
            <IconButton
              label="Wider waveform"
              icon={ZoomIn}
              onClick={() => setScale(Math.min(scale * 1.5, 3))}
            />
          </>
        )}
        {player && shown && (
          <IconButton
            label="Waveform"
            icon={AudioLines}
            aria-pressed={open}
            onClick={() => setOpen(!open)}
          />
        )}
        {children}
      </div>
      {/* While the sentence's recording is looked up, its room is kept, or the tree would jump. */}
      {(sound ? player : Player.hasOpened) && shown && open && (
        <Timeline
          {...{ timed, shown, player, scale, spoken }}
          medium={sound?.media.find((one) => one.has_waveform) ?? medium}
          selected={chosen}
          onWord={(word) => {
            onSelect?.(word.words[0]!);
            playback.playWords(word.words);
          }}
          onMove={
            onEdit &&
            ((from, to, only) => {
              const cells = cellsToMove(tree, from, to, only);
              if (cells.length) onEdit(cells);
            })
          }
        />
      )}
    </section>
  );
}

/** Why nothing can be heard, if that is so. */
function Trouble({ playback, uploadsAt }: { playback: Playback; uploadsAt?: string }) {
  const { sound, medium, failure } = playback;
  if (failure === "too short") return `“${medium?.name}” ends before this sentence begins.`;
  if (failure === "unseekable")
    return `The host of “${medium?.name}” plays it only from its start.`;
  if (failure) return `“${medium?.name}” cannot be reached, or this browser cannot play it.`;
  if (!sound || medium) return null;
  return (
    <>
      The recording “<bdi>{sound.wanted}</bdi>” has not been uploaded
      {sound.refused_host && `, and this site does not play sound from ${sound.refused_host}`}.{" "}
      {uploadsAt && <Link to={uploadsAt}>Upload it</Link>}
    </>
  );
}
