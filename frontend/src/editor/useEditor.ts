import { notifyManager } from "@tanstack/react-query";
import { useMemo, useSyncExternalStore } from "react";
import { api, byId, call } from "../api/client";
import { queryClient, sentenceQuery } from "../api/queries";
import { graphOf } from "../tree/graph";
import { type Entry, Outbox } from "./outbox";
import { seenIn, type Step, withPending, type Workspace } from "./steps";

// A saved step leaves the outbox and enters the cache; both must reach the screen in one frame.
notifyManager.setScheduler(queueMicrotask);

export function remember(workspace: Workspace): void {
  queryClient.setQueryData(sentenceQuery(workspace.id).queryKey, workspace);
}

export const outbox = new Outbox({
  send: ({ sentence, step }) =>
    call(
      api.POST("/api/v1/sentences/{id}/steps/", {
        ...byId(sentence),
        body: step,
        // Browsers let only a small request outlive its page.
        keepalive: JSON.stringify(step).length < 20_000,
      }),
    ),
  onSaved(workspace) {
    remember(workspace);
    if (workspace.status === "started" && workspace.decisions.length > 1) return;
    for (const list of ["treebank", "changes", "sentences"])
      void queryClient.invalidateQueries({ queryKey: [list] });
  },
  storage: localStorage,
});

addEventListener("online", () => void outbox.flush());
addEventListener("beforeunload", (event) => {
  if (outbox.state.offline && outbox.state.entries.length) event.preventDefault();
});

export const useOutbox = () => useSyncExternalStore(outbox.subscribe, () => outbox.state);

const stepsOn = (sentence: number, entries: Entry[]) =>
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
  const { entries } = useOutbox();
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
      const before = stepsOn(id, outbox.state.entries);
      const seen = step.edit && !latest.hold && !before.length ? seenIn(latest.tree) : {};
      outbox.add(latest, { ...step, ...seen }, shown(latest, [...before, step]).tree);
    },
  };
}
