import type { Schema } from "../api/client";
import { range } from "./marks";

export type Sentence = Schema["DocumentSentence"];

/** A document's words, numbered from 0 through all its sentences. */
export class Passage {
  readonly forms: string[];
  private readonly homes: number[];
  private readonly joined: Set<number>;

  constructor(readonly sentences: Sentence[]) {
    this.forms = sentences.flatMap(({ forms }) => forms);
    this.homes = sentences.flatMap(({ forms }, place) => forms.map(() => place));
    this.joined = new Set(sentences.flatMap(({ joined }) => joined));
  }

  placeOf(word: number): number {
    return this.homes[word] ?? 0;
  }

  sentenceOf(word: number): Sentence {
    return this.sentences[this.placeOf(word)]!;
  }

  /** A long stretch loses its middle. */
  spelled(words: number[], most = 14): string {
    const shown = words.length > most ? [...words.slice(0, most - 4), ...words.slice(-3)] : words;
    const after = (word: number, next?: number) =>
      next === undefined ? "" : next > word + 1 ? " … " : this.joined.has(word) ? "" : " ";
    return shown.map((word, i) => (this.forms[word] ?? "") + after(word, shown[i + 1])).join("");
  }

  /** The smallest phrase or subtree that holds these words; with `larger`, and more. */
  around(words: number[], larger = false): number[] {
    const [first, last] = [this.placeOf(words[0]!), this.placeOf(words.at(-1)!)];
    const holds = (unit: number[]) =>
      unit.length >= words.length + Number(larger) && words.every((word) => unit.includes(word));
    if (words.length === 1 && !larger) return words;
    const end = this.sentences[last]!;
    return (
      end.units.find(holds) ?? range(this.sentences[first]!.start, end.start + end.forms.length - 1)
    );
  }
}
