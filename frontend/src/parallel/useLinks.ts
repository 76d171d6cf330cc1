import { useMemo } from "react";
import { api, byId, call, type Schema } from "../api/client";
import { queryClient } from "../api/queries";
import { type Entry, Outbox, requestFor, revisionsAfter, useOutbox } from "../outbox/Outbox";
import { type Step, withPending, type Workspace } from "./links";
import { pairQuery } from "./queries";

export interface LinkEntry extends Entry {
  step: Schema["LinkStep"] & { id: string };
  pair: number;
  /** The links as the person saw them after the step, for showing beside conflicting ones. */
  links: Workspace["links"];
}

export function remember(workspace: Workspace): void {
  queryClient.setQueryData(pairQuery(workspace.id).queryKey, workspace);
}

export const linkOutbox = new Outbox<LinkEntry, Workspace>({
  key: "link",
  subject: ({ pair }) => pair,
  send: ({ pair, step }) =>
    call(api.POST("/api/v1/pairs/{id}/steps/", { ...byId(pair), ...requestFor(step) })),
  learnt: revisionsAfter,
  onSaved(workspace) {
    remember(workspace);
    void queryClient.invalidateQueries({ queryKey: ["pair history", workspace.id] });
    if (workspace.status !== "started")
      for (const list of ["pairing", "pairs"])
        void queryClient.invalidateQueries({ queryKey: [list] });
  },
});

/** The workspace with the unsent steps in it, and the way to take another. */
export function useLinks(confirmed: Workspace): [Workspace, (step: Step) => void] {
  const { entries } = useOutbox(linkOutbox);
  const workspace = useMemo(
    () =>
      withPending(
        confirmed,
        entries.filter(({ pair }) => pair === confirmed.id).map(({ step }) => step),
      ),
    [confirmed, entries],
  );
  function take(step: Step) {
    const { id: pair, name, revision, gold_revision, frame } = confirmed;
    const { links } = withPending(workspace, [step]);
    linkOutbox.add({ ...step, revision, gold_revision, frame }, { pair, name, links });
  }
  return [workspace, take];
}
