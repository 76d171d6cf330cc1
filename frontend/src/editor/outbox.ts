import { api, byId, call, type Schema } from "../api/client";
import { queryClient, sentenceQuery } from "../api/queries";
import { type Entry, Outbox, requestFor, revisionsAfter } from "../outbox/Outbox";
import type { Step, Workspace } from "./steps";

export interface TreeEntry extends Entry {
  sentence: number;
  step: Schema["Step"] & { id: string };
  /** The tree as the person saw it after the step, for showing beside a conflicting one. */
  tree: Workspace["tree"];
}

export function remember(workspace: Workspace): void {
  queryClient.setQueryData(sentenceQuery(workspace.id).queryKey, workspace);
}

export const treeOutbox = new Outbox<TreeEntry, Workspace>({
  key: "step",
  subject: ({ sentence }) => sentence,
  send: ({ sentence, step }) =>
    call(api.POST("/api/v1/sentences/{id}/steps/", { ...byId(sentence), ...requestFor(step) })),
  learnt: revisionsAfter,
  onSaved(workspace) {
    const before = queryClient.getQueryData(sentenceQuery(workspace.id).queryKey);
    remember(workspace);
    // Counting a large treebank takes a while, and this page shows only what a verdict changes.
    const midway =
      workspace.status === "started" && before?.gold_revision === workspace.gold_revision;
    for (const list of ["treebank", "changes", "sentences"])
      void queryClient.invalidateQueries({
        queryKey: [list],
        refetchType: midway ? "none" : "active",
      });
  },
});

export function addTreeStep(shown: Workspace, step: Step, tree: Workspace["tree"]): void {
  const { id: sentence, name, revision, gold_revision } = shown;
  treeOutbox.add({ ...step, revision, gold_revision }, { sentence, name, tree });
}
