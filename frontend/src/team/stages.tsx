import type { Schema } from "../api/client";

export type Stage = Schema["PairRow"]["stage"];

export const STAGES: Record<Stage, [name: string, tone: string]> = {
  open: ["Open", ""],
  started: ["Started", "focus"],
  unsure: ["Unsure", "warn"],
  waiting: ["To adjudicate", "bad"],
  gold: ["Gold", "gold"],
};

export function StageBadge({ stage }: { stage: Stage }) {
  return <span className={`badge ${STAGES[stage][1]}`}>{STAGES[stage][0]}</span>;
}
