import type { Tree } from "../tree/layout";

/** The translations and transliterations among a sentence's comments. */
export function Translations({ tree }: { tree: Tree }) {
  const lines = tree.comments.flatMap(
    (comment) => /^(?:text_\w+|transl(?:it|ation)\w*)\s*=\s*(.+)/i.exec(comment)?.[1] ?? [],
  );
  return lines.map((line) => (
    <p key={line} className="gloss" dir="auto" lang="">
      {line}
    </p>
  ));
}
