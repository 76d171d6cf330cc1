import type { Schema } from "../api/client";
import { READING_FIELDS } from "../editor/steps";

type Disagreement = Schema["Disagreement"];

export interface Difference extends Disagreement {
  /** Its place among the server's differences. A whole reading has none. */
  place?: number;
}

export const isField = ({ kind }: Difference) =>
  (READING_FIELDS as readonly string[]).includes(kind);

/** The differences as the page lists them: a word's reading as one, unless it has been `opened`. */
export function listedDifferences(
  { differences, readings }: Schema["Adjudication"],
  opened: number[],
): Difference[] {
  const left = new Map(readings.map((reading) => [reading.words[0], reading]));
  return differences.flatMap((difference, place): Difference[] => {
    const word = difference.words[0]!;
    if (!isField(difference) || opened.includes(word)) return [{ ...difference, place }];
    const reading = left.get(word);
    left.delete(word);
    return reading ? [reading] : [];
  });
}

/** Whether it is about several words as a whole. */
export const ofPhrase = ({ kind, words }: Difference) =>
  kind === "phrase" || (kind === "discriminant" && words.length > 1);
