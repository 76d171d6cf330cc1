import { useSyncExternalStore } from "react";
import { api, byId, call, type Schema } from "../api/client";
import { queryClient } from "../api/queries";
import { StepQueue } from "../editor/stepQueue";
import { type Step, textQuery } from "./queries";

interface Entry {
  madeAt: number;
  step: Step & { id: string };
  text: number;
  name: string;
}

class TextOutbox extends StepQueue<Entry, Schema["TextStepTaken"]> {
  /** Told where an undo or a redo changed something. */
  onWalked?: (text: number, position: number) => void;

  add({ id: text, name }: { id: number; name: string }, step: Step): void {
    this.push((id, madeAt) => ({ text, name, madeAt, step: { ...step, id } }));
  }

  protected subject(entry: Entry): number {
    return entry.text;
  }

  /** Each step names the words that it expects, so none needs a revision. */
  protected learnt() {
    return {};
  }
}

export async function refresh(text: number): Promise<void> {
  for (const list of ["text words", "text history"])
    void queryClient.invalidateQueries({ queryKey: [list, text] });
  await queryClient.invalidateQueries({ queryKey: ["paragraphs", text] });
}

export const textOutbox: TextOutbox = new TextOutbox("text", {
  async send({ text, step }) {
    const small = (step.to?.length ?? 0) < 5000;
    const taken = await call(
      api.POST("/api/v1/texts/{id}/steps/", { ...byId(text), body: step, keepalive: small }),
    );
    // The step is shown as pending until the paragraphs that replace it have come.
    await refresh(text);
    if (["undo", "redo"].includes(step.kind) && taken.position !== null)
      textOutbox.onWalked?.(text, taken.position);
    return taken;
  },
  onSaved: ({ text }) => queryClient.setQueryData(textQuery(text.id).queryKey, text),
  storage: localStorage,
});

export const useTextOutbox = () =>
  useSyncExternalStore(textOutbox.subscribe, () => textOutbox.state);
