import { useMemo, useSyncExternalStore } from "react";
import { api, call, type Schema } from "../api/client";
import { queryClient } from "../api/queries";
import { StepQueue } from "../editor/stepQueue";
import { type Step, withPending, type Workspace } from "./marks";
import { type SheetId, sheetOf, sheetQuery } from "./queries";

export interface MarkEntry {
  madeAt: number;
  step: Schema["MarkStep"] & { id: string };
  sheet: SheetId;
  name: string;
}

const keyOf = ({ id, document }: SheetId) => id * 2 ** 31 + document;

class MarkOutbox extends StepQueue<MarkEntry, Workspace> {
  add(confirmed: Workspace, step: Step): void {
    const { revision, gold_revision, wording, document } = confirmed;
    this.push((id, madeAt) => ({
      madeAt,
      sheet: sheetOf(confirmed),
      name: document.name,
      step: { ...step, id, revision, gold_revision, wording },
    }));
  }

  protected subject({ sheet }: MarkEntry): number {
    return keyOf(sheet);
  }

  protected learnt({ step }: MarkEntry, { revision, gold_revision }: Workspace) {
    return ["accept", "undo"].includes(step.kind) ? { revision, gold_revision } : { revision };
  }
}

export const remember = (workspace: Workspace) =>
  void queryClient.setQueryData(sheetQuery(sheetOf(workspace)).queryKey, workspace);

export const markOutbox = new MarkOutbox("mark", {
  send: ({ sheet, step }) =>
    call(
      api.POST("/api/v1/layers/{id}/documents/{document}/steps/", {
        params: { path: sheet },
        body: step,
        // Browsers refuse to keep a large request alive.
        keepalive: JSON.stringify(step).length < 30_000,
      }),
    ) as Promise<Workspace>,
  onSaved: remember,
  storage: localStorage,
});

export const useMarkOutbox = () =>
  useSyncExternalStore(markOutbox.subscribe, () => markOutbox.state);

export const stepsOn = (entries: MarkEntry[], sheet: SheetId) =>
  entries.filter((entry) => keyOf(entry.sheet) === keyOf(sheet)).map(({ step }) => step);

/** The workspace with the unsent steps in it, the way to take another, and whether any waits. */
export function useMarks(confirmed: Workspace) {
  const { entries } = useMarkOutbox();
  return useMemo(() => {
    const steps = confirmed.locked ? [] : stepsOn(entries, sheetOf(confirmed));
    return {
      workspace: withPending(confirmed, steps),
      pending: steps.length > 0,
      take: (step: Step) => void (confirmed.locked || markOutbox.add(confirmed, step)),
    };
  }, [confirmed, entries]);
}
