/** The queue of steps on trees. */

import type { Schema } from "../api/client";
import { type Connection, StepQueue } from "./stepQueue";
import type { Step, Workspace } from "./steps";

export interface Entry {
  sentence: number;
  name: string;
  madeAt: number;
  step: Schema["Step"] & { id: string };
  /** The tree as the person saw it after the step, for showing beside a conflicting one. */
  tree: Workspace["tree"];
}

export class Outbox extends StepQueue<Entry, Workspace> {
  constructor(connection: Connection<Entry, Workspace>) {
    super("step", connection);
  }

  add(shown: Workspace, step: Step, tree: Workspace["tree"]): void {
    const { id: sentence, name, revision, gold_revision } = shown;
    this.push((id, madeAt) => ({
      sentence,
      name,
      madeAt,
      tree,
      step: { ...step, id, revision, gold_revision },
    }));
  }

  protected subject(entry: Entry): number {
    return entry.sentence;
  }

  protected learnt(sent: Entry, { revision, gold_revision }: Workspace) {
    // Only a step that could itself change the gold makes the new gold one that this person has seen.
    const gold = ["accept", "undo", "redo"].includes(sent.step.kind) ? { gold_revision } : {};
    return { revision, ...gold };
  }
}
