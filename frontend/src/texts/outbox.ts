import { api, byId, call, type Schema } from "../api/client";
import { queryClient } from "../api/queries";
import { type Entry, Outbox, requestFor } from "../outbox/Outbox";
import { type Step, textQuery } from "./queries";

export interface TextEntry extends Entry {
  step: Step & { id: string };
  text: number;
}

/** Told where an undo or a redo changed something. */
export const undoListeners = new Set<(text: number, position: number) => void>();

export async function refresh(text: number): Promise<void> {
  for (const list of ["text words", "text history"])
    void queryClient.invalidateQueries({ queryKey: [list, text] });
  await queryClient.invalidateQueries({ queryKey: ["paragraphs", text] });
}

/** Each step names the words that it expects, so none needs a revision. */
export const textOutbox = new Outbox<TextEntry, Schema["TextStepTaken"]>({
  key: "text",
  subject: ({ text }) => text,
  async send({ text, step }) {
    const taken = await call(
      api.POST("/api/v1/texts/{id}/steps/", { ...byId(text), ...requestFor(step) }),
    );
    // The step is shown as pending until the paragraphs that replace it have come.
    await refresh(text);
    if (["undo", "redo"].includes(step.kind) && taken.position !== null)
      for (const listener of undoListeners) listener(text, taken.position);
    return taken;
  },
  onSaved: ({ text }) => queryClient.setQueryData(textQuery(text.id).queryKey, text),
});
