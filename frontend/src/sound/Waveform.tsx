import { useQuery } from "@tanstack/react-query";
import { useEffect, useRef } from "react";
import WaveSurfer from "wavesurfer.js";
import { api, byIdWith, call, type Schema } from "../api/client";
import type { Stretch } from "../tree/speech";

// A browser can only decode a whole file, and needs some forty times its size to do so.
const MOST_DECODED_BYTES = 12e6;
const DECODED_RATE = 8000;
// A canvas knows no themes; this grey shows on both.
const COLOUR = "#8a948e99";

async function decoded(address: string): Promise<Float32Array> {
  const content = await (await fetch(address)).arrayBuffer();
  const buffer = await new OfflineAudioContext(1, 1, DECODED_RATE).decodeAudioData(content);
  return buffer.getChannelData(0);
}

/** The sound of one stretch. Only its own peaks are fetched, however long the recording is. */
export default function Waveform({ medium, shown }: { medium: Schema["Medium"]; shown: Stretch }) {
  const { recording, address, has_waveform, size = 0 } = medium;
  const { begin, end } = shown;
  const drawn = useQuery({
    queryKey: ["waveform", recording, begin, end],
    queryFn: () =>
      call(api.GET("/api/v1/recordings/{id}/waveform/", byIdWith(recording!, { begin, end }))),
    enabled: Boolean(has_waveform),
    staleTime: Infinity,
    refetchInterval: ({ state }) => state.data?.ready === false && 1500,
  }).data;
  const samples = useQuery({
    queryKey: ["samples", address],
    queryFn: () => decoded(address),
    enabled: Boolean(recording) && !has_waveform && size <= MOST_DECODED_BYTES,
    staleTime: "static",
    structuralSharing: false,
  }).data;
  const frame = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const rate = drawn?.ready ? 1 / drawn.step : DECODED_RATE / 1000;
    const known = drawn?.ready ? drawn.peaks : samples?.subarray(begin * rate, end * rate);
    if (!known) return;
    // The stretch may reach past the end of the recording.
    const peaks = new Float32Array(Math.max(known.length, Math.round((end - begin) * rate)));
    peaks.set(drawn?.ready ? known.map((peak) => peak / 255) : known);
    const surfer = WaveSurfer.create({
      container: frame.current!,
      peaks: [peaks],
      duration: (end - begin) / 1000,
      height: 52,
      waveColor: COLOUR,
      cursorWidth: 0,
      interact: false,
      normalize: true,
    });
    return () => surfer.destroy();
  }, [drawn, samples, begin, end]);
  return (
    <div
      ref={frame}
      className="waveform"
      data-drawn={Boolean(drawn?.ready || samples)}
      aria-hidden
    />
  );
}
