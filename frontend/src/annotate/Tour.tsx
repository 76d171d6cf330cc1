import { useState } from "react";
import { needsArcs, type Workspace } from "../editor/steps";

const STOPS = [
  {
    fits: ({ unsure, parsing, tree }: Workspace) =>
      (parsing && needsArcs(tree)) || unsure.length > 0,
    title: "Answer the parser's questions",
    text: (
      <>
        The parser doubts the dashed tags and arcs, and its first question is on the right. Press{" "}
        <kbd>1</kbd> to <kbd>5</kbd> to choose a whole reading or an arc. One answer often mends
        other words too.
      </>
    ),
  },
  {
    fits: ({ forest }: Workspace) => Boolean(forest?.questions.length),
    title: "Narrow the trees down",
    text: (
      <>
        This sentence has several possible trees. Each statement on the right holds for only some:
        press <kbd>1</kbd> to <kbd>5</kbd> to say that one is true, until the tree on show is right.
      </>
    ),
  },
  {
    fits: ({ tree }: Workspace) => !needsArcs(tree),
    title: "Fix anything by hand",
    text: (
      <>
        Mark words with <kbd>k</kbd> and group them with <kbd>⇧G</kbd>. With the mouse, drag a word
        or a phrase onto its mother. <b>Edit</b> has the rest.
      </>
    ),
  },
  {
    fits: ({ tree }: Workspace) => needsArcs(tree),
    title: "Fix anything by hand",
    text: (
      <>
        Pick a word with <kbd>←</kbd> <kbd>→</kbd>, then <kbd>h</kbd> for its head, <kbd>l</kbd> for
        its label, <kbd>t</kbd> for its tag. With the mouse, drag a word onto its head, click a
        label or a tag, or right-click a word.
      </>
    ),
  },
  {
    fits: () => true,
    title: "Accept and move on",
    text: (
      <>
        <kbd>Enter</kbd> accepts the tree, and the parser learns from it. Every step is saved at
        once; <kbd>z</kbd> undoes it. <kbd>?</kbd> lists all the keys.
      </>
    ),
  },
];

/** A few cards above the tree. The page stays usable, so each can be tried as it is read. */
export function Tour({ workspace, onEnd }: { workspace: Workspace; onEnd: () => void }) {
  // Chosen once, so that answering a question does not take its card away.
  const [stops] = useState(() => STOPS.filter(({ fits }) => fits(workspace)));
  const [stop, setStop] = useState(0);
  const last = stop === stops.length - 1;
  return (
    <section className="tour" aria-label="Tour">
      <div className="grow" aria-live="polite">
        <h2>
          {stops[stop]!.title}{" "}
          <span className="muted">
            {stop + 1} of {stops.length}
          </span>
        </h2>
        <p>{stops[stop]!.text}</p>
      </div>
      {!last && (
        <button className="quiet" onClick={onEnd}>
          End the tour
        </button>
      )}
      <button onClick={last ? onEnd : () => setStop(stop + 1)}>{last ? "Done" : "Next"}</button>
    </section>
  );
}
