import { useState } from "react";
import {
  aboutArc,
  aboutReading,
  differing,
  isLoose,
  needsArcs,
  packed,
  type Workspace,
} from "../editor/steps";
import type { Mark } from "../tree/DependencyTree";

/** What wants attention, most pressing first: the parser's doubts, and the words with no head. */
export function toCheck({ tree, unsure, unattached, parsed_by }: Workspace): Workspace["unsure"] {
  const bare = tree.words.flatMap((word, i) =>
    needsArcs(tree) && !isLoose(word, unattached) && (word.head === null || word.deprel === "_")
      ? [{ word: i + 1, about: "arc" as const }]
      : [],
  );
  const all = parsed_by ? [...unsure, ...bare] : [...bare, ...unsure];
  return [...new Map(all.map((one) => [`${one.about} ${one.word}`, one])).values()];
}

/** How each word and its arc should look. "Moved" is what the last reply from the server changed. */
export function useWordMarks(
  confirmed: Workspace,
  workspace: Workspace,
  matched: number[],
): (word: number) => Mark[] {
  const [last, setLast] = useState({ confirmed, moved: [] as number[], reread: [] as number[] });
  if (last.confirmed !== confirmed) {
    const [before, now] = [last.confirmed.tree.words, confirmed.tree.words];
    const changed = before.length === now.length ? differing(before, now) : [];
    const stepped = last.confirmed.revision !== confirmed.revision;
    const reread = now.flatMap((word, i) =>
      before.length === now.length && packed(word) !== packed(before[i]!) ? [i + 1] : [],
    );
    const fresh = stepped || changed.length || reread.length;
    setLast(fresh ? { confirmed, moved: changed, reread } : { ...last, confirmed });
  }
  const { decisions, questions, tree, reparse } = workspace;
  const decided = decisions
    .filter(({ choice }) => choice.holds && aboutArc(choice))
    .map(({ choice }) => choice.word);
  const moved = [
    ...(tree.words.length === confirmed.tree.words.length ? last.moved : []),
    ...(reparse?.differences.map((difference) => difference.word) ?? []),
  ];
  const faulty = tree.faults.flatMap(({ check, words }) =>
    check === "no-head" || check === "no-label" ? [] : words,
  );
  const { teamwork, other_gold } = workspace;
  const wrong = teamwork?.wrong_words ?? [];
  const mistaken =
    teamwork?.training && other_gold ? differing(tree.words, other_gold.words) : wrong;
  // While words are still unattached, most findings only say so.
  const unfinished = tree.faults.length > 0 && needsArcs(tree);
  const found = unfinished ? [] : workspace.findings;
  function ofArc(word: number): Mark[] {
    if (mistaken.includes(word)) return ["differs"];
    if (faulty.includes(word)) return ["faulty"];
    const unsure = questions[word - 1]?.unsure;
    if (decided.includes(word) && !unsure) return ["decided"];
    return [
      ...(moved.includes(word) ? (["moved"] as const) : []),
      ...(unsure ? (["unsure"] as const) : []),
    ];
  }
  function ofReading(word: number): Mark[] {
    if (workspace.unsure.some((one) => one.word === word && one.about === "reading"))
      return ["reading-unsure"];
    if (
      decisions.some(({ choice }) => choice.word === word && choice.holds && aboutReading(choice))
    )
      return ["reading-decided"];
    const same = tree.words.length === confirmed.tree.words.length;
    return same && last.reread.includes(word) ? ["reading-moved"] : [];
  }
  return (word) => [
    ...ofArc(word),
    ...ofReading(word),
    ...marksOfFindings(found, word),
    ...(matched.includes(word) || wrong.includes(word) ? (["matched"] as const) : []),
  ];
}

export function marksOfFindings(findings: Workspace["findings"], word: number): Mark[] {
  const own = findings.filter(({ words, waived }) => !waived && words.includes(word));
  if (!own.length) return [];
  return [own.some(({ level }) => level === "error") ? "flagged" : "warned"];
}
