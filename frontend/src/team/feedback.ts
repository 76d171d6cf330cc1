import type { Schema } from "../api/client";

export type Feedback = NonNullable<Schema["Assignment"]["feedback"]>;

/** What a trainee is shown on accepting a sentence. */
export const FEEDBACK: Record<Feedback, string> = {
  gold: "The gold tree and the score",
  words: "Which words are wrong, and the score",
  score: "Only the score",
  none: "Nothing, as in an exam",
};
