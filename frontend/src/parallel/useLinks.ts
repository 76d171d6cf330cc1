import { useMemo, useSyncExternalStore } from "react";
import { api, byId, call, type Schema } from "../api/client";
import { queryClient } from "../api/queries";
import { StepQueue } from "../editor/stepQueue";
import { type Step, withPending, type Workspace } from "./links";
import { pairQuery } from "./queries";

export interface LinkEntry {
  madeAt: number;
  step: Schema["LinkStep"] & { id: string };
  pair: number;
  name: string;
  /** The links as the person saw them after the step, for showing beside conflicting ones. */
  links: Workspace["links"];
}

class LinkOutbox extends StepQueue<LinkEntry, Workspace> {
  add(confirmed: Workspace, step: Step, links: Workspace["links"]): void {
    const { id: pair, name, revision, gold_revision, frame } = confirmed;
    this.push((id, madeAt) => ({
      pair,
      name,
      madeAt,
      links,
      step: { ...step, id, revision, gold_revision, frame },
    }));
  }

  protected subject(entry: LinkEntry): number {
    return entry.pair;
  }

  protected learnt(sent: LinkEntry, { revision, gold_revision }: Workspace) {
    const own = ["accept", "undo", "redo"].includes(sent.step.kind);
    return own ? { revision, gold_revision } : { revision };
  }
}

export function remember(workspace: Workspace): void {
  queryClient.setQueryData(pairQuery(workspace.id).queryKey, workspace);
}

export const linkOutbox = new LinkOutbox("link", {
  send: ({ pair, step }) =>
    call(api.POST("/api/v1/pairs/{id}/steps/", { ...byId(pair), body: step, keepalive: true })),
  onSaved(workspace) {
    remember(workspace);
    void queryClient.invalidateQueries({ queryKey: ["pair history", workspace.id] });
    if (workspace.status !== "started")
      for (const list of ["pairing", "pairs"])
        void queryClient.invalidateQueries({ queryKey: [list] });
  },
  storage: localStorage,
});

addEventListener("online", () => void linkOutbox.flush());
addEventListener("beforeunload", (event) => {
  if (linkOutbox.state.offline && linkOutbox.state.entries.length) event.preventDefault();
});

export const useLinkOutbox = () =>
  useSyncExternalStore(linkOutbox.subscribe, () => linkOutbox.state);

/** The workspace with the unsent steps in it, and the way to take another. */
export function useLinks(confirmed: Workspace): [Workspace, (step: Step) => void] {
  const { entries } = useLinkOutbox();
  const workspace = useMemo(
    () =>
      withPending(
        confirmed,
        entries.filter(({ pair }) => pair === confirmed.id).map(({ step }) => step),
      ),
    [confirmed, entries],
  );
  return [
    workspace,
    (step) => linkOutbox.add(confirmed, step, withPending(workspace, [step]).links),
  ];
}
