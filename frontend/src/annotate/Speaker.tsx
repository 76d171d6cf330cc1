import type { Tree } from "../tree/layout";
import { speakerOf } from "../tree/speech";

/** Who said the sentence, before its text. */
export function Speaker({ tree }: { tree: Tree }) {
  const speaker = speakerOf(tree);
  return (
    speaker && (
      <bdi className="badge speaker" title="Speaker">
        {speaker}
      </bdi>
    )
  );
}
