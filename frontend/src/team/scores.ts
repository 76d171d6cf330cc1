import type { Schema } from "../api/client";
import { decimal } from "../ui/words";

export type Scores = Schema["Scores"];

/** Each measure's name, and how many decimals it is shown with. */
export const MEASURES = {
  uas: ["UAS", 1],
  las: ["LAS", 1],
  label_accuracy: ["Labels", 1],
  tag_accuracy: ["Tags", 1],
  bracket_f1: ["Bracket F1", 1],
  exact_match: ["Exact match", 1],
  kappa: ["Cohen's κ", 3],
  fleiss_kappa: ["Fleiss' κ", 3],
  alpha: ["Krippendorff's α", 3],
  discriminant_f1: ["Discriminant F1", 1],
  discriminant_kappa: ["Discriminant κ", 3],
} as const;
export type Measure = keyof typeof MEASURES;

export const shown = (scores: Scores, measure: Measure) =>
  decimal(scores[measure] ?? null, MEASURES[measure][1]);

export function mainScore(scores: Scores): string {
  const measure = scores.las === null ? "bracket_f1" : "las";
  return `${MEASURES[measure][0]} ${shown(scores, measure)}%`;
}
