import { useQuery } from "@tanstack/react-query";
import { speechQuery } from "../api/queries";
import { hasSound } from "../tree/speech";
import { SoundBar, type SoundProps } from "./SoundBar";

/** The player of a sentence that may have sound. */
export function SentenceSound({ treebank, ...props }: SoundProps & { treebank: number }) {
  const recordings = useQuery(speechQuery(treebank)).data?.recordings;
  if (!recordings && !hasSound(props.tree)) return null;
  return <SoundBar {...props} />;
}
