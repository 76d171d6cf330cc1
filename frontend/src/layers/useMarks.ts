import { useMemo } from "react";
import { api, call, type Schema } from "../api/client";
import { queryClient } from "../api/queries";
import { type Entry, Outbox, requestFor, revisionsAfter, useOutbox } from "../outbox/Outbox";
import { type Step, withPending, type Workspace } from "./marks";
import { type SheetId, sheetOf, sheetQuery } from "./queries";

export interface MarkEntry extends Entry {
  step: Schema["MarkStep"] & { id: string };
  sheet: SheetId;
}

const keyOf = ({ id, document }: SheetId) => id * 2 ** 31 + document;

export const remember = (workspace: Workspace) =>
  void queryClient.setQueryData(sheetQuery(sheetOf(workspace)).queryKey, workspace);

export const markOutbox = new Outbox<MarkEntry, Workspace>({
  key: "mark",
  subject: ({ sheet }) => keyOf(sheet),
  send: ({ sheet, step }) =>
    call(
      api.POST("/api/v1/layers/{id}/documents/{document}/steps/", {
        params: { path: sheet },
        ...requestFor(step),
      }),
    ) as Promise<Workspace>,
  onSaved: remember,
  // Redo never accepts a document again, so it cannot change the gold.
  learnt: (sent, reply) =>
    sent.step.kind === "redo" ? { revision: reply.revision } : revisionsAfter(sent, reply),
});

export const stepsOn = (entries: MarkEntry[], sheet: SheetId) =>
  entries.filter((entry) => keyOf(entry.sheet) === keyOf(sheet)).map(({ step }) => step);

/** The workspace with the unsent steps in it, the way to take another, and whether any waits. */
export function useMarks(confirmed: Workspace) {
  const { entries } = useOutbox(markOutbox);
  return useMemo(() => {
    const steps = confirmed.locked ? [] : stepsOn(entries, sheetOf(confirmed));
    return {
      workspace: withPending(confirmed, steps),
      pending: steps.length > 0,
      take(step: Step) {
        const { revision, gold_revision, wording, document, locked } = confirmed;
        const about = { sheet: sheetOf(confirmed), name: document.name };
        if (!locked) markOutbox.add({ ...step, revision, gold_revision, wording }, about);
      },
    };
  }, [confirmed, entries]);
}
