import type { Schema } from "../api/client";

export type Stage = Schema["SheetRow"]["stage"];

/** Each stage's name and tone. */
export const STAGES: Record<Stage, [string, string]> = {
  gold: ["Gold", "good"],
  waiting: ["To adjudicate", "warn"],
  started: ["Started", "focus"],
  open: ["Not begun", ""],
};

export const StageBadge = ({ stage }: { stage: Stage }) => (
  <span className={`badge ${STAGES[stage][1]}`}>{STAGES[stage][0]}</span>
);
