import { useMemo } from "react";
import { queryClient, sentenceQuery } from "../api/queries";
import { useOutbox } from "../outbox/Outbox";
import { graphOf } from "../tree/graph";
import { addTreeStep, type TreeEntry, treeOutbox } from "./outbox";
import { analysisShown, type Step, withPending, type Workspace } from "./steps";

const stepsOn = (sentence: number, entries: TreeEntry[]) =>
  entries.flatMap((entry) => (entry.sentence === sentence ? [entry.step] : []));

function shown(confirmed: Workspace, steps: Step[]): Workspace {
  const workspace = withPending(confirmed, steps);
  const { tree, builds_phrases } = workspace;
  return builds_phrases && !tree.phrases
    ? { ...workspace, tree: { ...tree, phrases: graphOf(tree) } }
    : workspace;
}

export type Editor = ReturnType<typeof useEditor>;

/** The workspace with the unsent steps in it, and the way to take another. */
export function useEditor(confirmed: Workspace) {
  const { entries } = useOutbox(treeOutbox);
  const { id } = confirmed;
  const unsent = useMemo(() => stepsOn(id, entries), [id, entries]);
  return {
    workspace: useMemo(() => shown(confirmed, unsent), [confirmed, unsent]),
    saved: !unsent.length,
    // Only the server can read a source text, so until it has, no word's number is known.
    renumbering: unsent.some(({ edit }) => edit?.kind === "source"),
    // A question that was asked some steps ago may call this, so it reads the latest state.
    send: (step: Step) => {
      const latest = queryClient.getQueryData(sentenceQuery(id).queryKey) ?? confirmed;
      const before = stepsOn(id, treeOutbox.state.entries);
      const seen = step.edit && !latest.hold && !before.length ? analysisShown(latest.tree) : {};
      addTreeStep(latest, { ...step, ...seen }, shown(latest, [...before, step]).tree);
    },
  };
}
