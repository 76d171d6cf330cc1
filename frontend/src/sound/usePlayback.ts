import { queryOptions, useQuery } from "@tanstack/react-query";
import { useEffect, useEffectEvent, useMemo, useSyncExternalStore } from "react";
import { api, byId, call } from "../api/client";
import { queryClient } from "../api/queries";
import type { Tree } from "../tree/layout";
import { metadata, type Stretch, stretchOf, timedOf } from "../tree/speech";
import { usePreference } from "../ui/hooks";
import { Player } from "./Player";

export const SLOW = 0.6;
// Without a neighbour's times, and for a sentence that has none of its own.
const CONTEXT_MS = 2000;
const WORD_MS = 500;

export type Playback = ReturnType<typeof usePlayback>;

const never = () => () => {};

const soundQuery = (sentence: number, tree: Tree) =>
  queryOptions({
    queryKey: ["sound", sentence, metadata(tree, "sound_url"), metadata(tree, "video_url")],
    queryFn: () => call(api.GET("/api/v1/sentences/{id}/sound/", byId(sentence))),
    staleTime: 30_000,
  });

/** Opens a sentence's recording at its place, before anyone asks to hear it. */
export async function prepare(sentence: number, tree: Tree) {
  const sound = await queryClient.fetchQuery(soundQuery(sentence, tree)).catch(() => null);
  const [medium, stretch] = [sound?.media[0], stretchOf(tree)];
  // An archive is not asked for what may never be played.
  if (medium?.recording && stretch && !Player.isPlaying) Player.for(medium).cue(stretch.begin);
}

/** A sentence's sound: what there is to play, the ways to play it, and the word being spoken. */
export function usePlayback(sentence: number, tree: Tree) {
  const sound = useQuery(soundQuery(sentence, tree)).data;
  const [loops, setLoops] = usePreference("sound loops", false);
  const [slow, setSlow] = usePreference("sound slow", false);
  const [video, setVideo] = usePreference("sound video", false);
  const medium = sound?.media.find(({ is_video }) => is_video === video) ?? sound?.media[0];
  const player = useMemo(() => medium && Player.for(medium), [medium]);
  const timed = useMemo(() => timedOf(tree), [tree]);
  const stretch = stretchOf(tree, timed);

  const subscribe = player?.subscribe ?? never;
  const playing = useSyncExternalStore(subscribe, () => player?.playing?.what);
  const failure = useSyncExternalStore(subscribe, () => player?.failure);
  const spoken = useSyncExternalStore(subscribe, () => {
    const [now, asked] = [player?.now ?? null, player?.playing];
    if (now === null || !asked) return undefined;
    // A browser rounds the time that it was sent to.
    const time = Math.min(Math.max(now, asked.begin), asked.end - 0.5);
    return timed.find(({ begin, end }) => begin <= time && time < end);
  });
  useEffect(() => player?.configure(loops, slow ? SLOW : 1), [player, loops, slow]);
  const cue = useEffectEvent(() => stretch && player?.cue(stretch.begin));
  useEffect(() => {
    cue();
    return () => player?.stop();
  }, [player]);

  /** Asking for what is playing stops it. */
  const play = (what: string, wanted: Stretch) =>
    playing === what ? player?.stop() : player?.play(wanted, what);
  const from = sound?.before?.end ?? 0;
  const whole = stretch ?? { begin: from, end: sound?.after?.begin ?? Infinity };
  return {
    ...{ sound, medium, player, timed, stretch, playing, failure, spoken },
    ...{ loops, setLoops, slow, setSlow, setVideo },
    playSentence: () => play("sentence", whole),
    playAround: () =>
      play("around", {
        begin: Math.max(0, Math.min(whole.begin, sound?.before?.begin ?? whole.begin - CONTEXT_MS)),
        end: Math.max(whole.end, sound?.after?.end ?? whole.end + CONTEXT_MS),
      }),
    playWords(words: number[]) {
      const own = timed.filter((one) => one.words.some((word) => words.includes(word)));
      const [begin, end] = [
        Math.min(...own.map((w) => w.begin)),
        Math.max(...own.map((w) => w.end)),
      ];
      if (begin < end) play(`words ${words.join()}`, { begin, end });
    },
    /** Where the words may be, for a sentence whose words have no times. */
    guess(): Stretch {
      const end = Math.min(from + WORD_MS * tree.words.length, player?.duration ?? Infinity);
      return stretch ?? { begin: from, end: Math.max(Math.min(end, whole.end), from + WORD_MS) };
    },
  };
}
