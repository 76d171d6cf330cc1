import { useState } from "react";
import { aboutArc, differing, isLoose, needsArcs, type Workspace } from "../editor/steps";
import type { Mark } from "../tree/DependencyTree";

/** The words that want attention, most pressing first: the unattached, then the parser's doubts. */
export function wordsToCheck({ tree, questions, unattached }: Workspace): number[] {
  const bare = tree.words.flatMap((word, i) =>
    needsArcs(tree) && !isLoose(word, unattached) && (word.head === null || word.deprel === "_")
      ? [i + 1]
      : [],
  );
  const unsure = questions
    .filter((question) => question.unsure)
    .sort((a, b) => a.probability - b.probability);
  return [...new Set([...bare, ...unsure.map((question) => question.word)])];
}

/** How each word and its arc should look. "Moved" is what the last reply from the server changed. */
export function useWordMarks(confirmed: Workspace, workspace: Workspace): (word: number) => Mark[] {
  const [last, setLast] = useState({ confirmed, moved: [] as number[] });
  if (last.confirmed !== confirmed) {
    const [before, now] = [last.confirmed.tree.words, confirmed.tree.words];
    const changed = before.length === now.length ? differing(before, now) : [];
    const stepped = last.confirmed.revision !== confirmed.revision;
    setLast({ confirmed, moved: stepped || changed.length ? changed : last.moved });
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
  const mistaken = teamwork?.training && other_gold ? differing(tree.words, other_gold.words) : [];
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
  return (word) => [...ofArc(word), ...marksOfFindings(found, word)];
}

export function marksOfFindings(findings: Workspace["findings"], word: number): Mark[] {
  const own = findings.filter(({ words, waived }) => !waived && words.includes(word));
  if (!own.length) return [];
  return [own.some(({ level }) => level === "error") ? "flagged" : "warned"];
}
