/** What a step does to the workspace before the server has answered, or while it cannot. */

import type { Schema } from "../api/client";
import { withFeature } from "../tree/columns";
import { edited } from "./edits";
import { wordMapFor } from "./tokens";
import { successors, type WordMap } from "./wordMap";

export type Workspace = Schema["Workspace"];
export type Choice = Schema["Choice"];
export type Step = Omit<Schema["Step"], "revision" | "gold_revision">;
type Word = Schema["WordView"];

const VERDICTS: Partial<Record<Step["kind"], Workspace["status"]>> = {
  accept: "accepted",
  unsure: "unsure",
  reject: "rejected",
};

export const aboutArc = (choice: Choice) => ["arc", "head", "label"].includes(choice.kind);

export const READING_FIELDS = ["lemma", "upos", "xpos", "feats"] as const;
export type Reading = Record<(typeof READING_FIELDS)[number], string>;

export const aboutReading = ({ kind }: Choice) =>
  ["feat", "reading", ...READING_FIELDS].includes(kind);

/** A reading as the value of a choice. */
export const packed = (reading: Reading) => READING_FIELDS.map((name) => reading[name]).join("\t");

export function unpacked(value: string): Reading {
  const [lemma = "_", upos = "_", xpos = "_", feats = "_"] = value.split("\t");
  return { lemma, upos, xpos, feats };
}

/** The server keeps a yes to a whole reading as one decision for each field. */
const partsOf = (choice: Choice): Choice[] =>
  choice.kind === "reading" && choice.holds !== false
    ? READING_FIELDS.map((kind) => ({ ...choice, kind, value: unpacked(choice.value!)[kind] }))
    : [choice];

/** The decisions, with those that settle all the fields of a word as one. */
export function decisionsShown({ decisions, tree }: Workspace): Workspace["decisions"] {
  const isField = ({ kind, holds }: Choice) =>
    holds && (READING_FIELDS as readonly string[]).includes(kind);
  const fields = Map.groupBy(
    decisions.filter(({ choice }) => isField(choice)),
    ({ choice }) => choice.word,
  );
  return decisions.flatMap((decision) => {
    const { word } = decision.choice;
    const own = fields.get(word) ?? [];
    if (!own.includes(decision) || new Set(own.map(({ choice }) => choice.kind)).size < 4)
      return [decision];
    const value = packed(tree.words[word - 1]!);
    const choice: Choice = { kind: "reading", word, value, holds: true };
    return decision === own.at(-1) ? [{ ...decision, choice }] : [];
  });
}

const same = (a: Choice, b: Choice) =>
  a.kind === b.kind &&
  a.word === b.word &&
  (a.head ?? null) === (b.head ?? null) &&
  (a.value ?? "") === (b.value ?? "") &&
  String(a.more ?? []) === String(b.more ?? []);

/** The workspace after steps that are still on their way. Undo and redo move among them. */
export function withPending(confirmed: Workspace, steps: Step[]): Workspace {
  const past: Workspace[] = [];
  let future: Workspace[] = [];
  let present = confirmed;
  for (const step of steps) {
    if (step.kind === "undo" || step.kind === "redo") {
      const [from, to] = step.kind === "undo" ? [past, future] : [future, past];
      if (!from.length) {
        // Further than this, only the server knows; but the way back is surely open.
        present = { ...present, [step.kind === "undo" ? "can_redo" : "can_undo"]: true };
        continue;
      }
      to.push(present);
      present = from.pop()!;
    } else {
      past.push(present);
      future = [];
      present = { ...applied(present, step), can_undo: true, can_redo: false, reparse: null };
    }
  }
  return future.length ? { ...present, can_redo: true } : present;
}

function applied(workspace: Workspace, step: Step): Workspace {
  const verdict = VERDICTS[step.kind];
  if (verdict) return { ...workspace, status: verdict, hold: true, reason: step.reason ?? "" };
  if (step.kind === "hold" || step.kind === "release")
    return { ...workspace, hold: step.kind === "hold" };
  if (step.kind === "clear_tree") {
    const words = workspace.tree.words.map((word) => ({ ...word, head: null, deprel: "_" }));
    const decisions = workspace.decisions.filter(
      ({ choice }) => aboutReading(choice) || choice.kind === "gloss",
    );
    const tree = { ...workspace.tree, words, phrases: null };
    return { ...workspace, status: "started", hold: true, tree, decisions };
  }
  if (step.edit) {
    const wordMap = wordMapFor(workspace.tree, step.edit);
    const tree = edited(workspace.tree, step.edit, wordMap);
    const hold = workspace.hold || tree.phrases !== workspace.tree.phrases;
    if (wordMap && tree.words.length !== workspace.tree.words.length)
      return { ...renumbered({ ...workspace, tree }, wordMap), status: "started", hold };
    return { ...workspace, status: "started", hold, tree };
  }
  const choice = step.choice;
  if (!choice) return workspace;
  const parts = partsOf(choice);
  const decisions = workspace.decisions.filter((old) => !parts.some((p) => same(old.choice, p)));
  if (step.kind === "retract") return { ...workspace, status: "started", decisions };
  const made_at = new Date().toISOString();
  for (const part of parts)
    decisions.push({ choice: { holds: true, ...part }, made_at, replayed: false });
  const words = workspace.tree.words.map((word, i) =>
    i + 1 === choice.word ? decided(word, choice) : word,
  );
  const answers = (about: string, word: number) =>
    choice.kind === about && choice.word === word && choice.holds !== false;
  const sure = { unsure: false, probability: 1 };
  return {
    ...workspace,
    status: "started",
    decisions,
    tree: { ...workspace.tree, words },
    questions: workspace.questions.map((q) => (answers("arc", q.word) ? { ...q, ...sure } : q)),
    readings: workspace.readings.map((q) => (answers("reading", q.word) ? { ...q, ...sure } : q)),
    unsure: workspace.unsure.filter(({ about, word }) => !answers(about, word)),
  };
}

/** Decisions follow their words. What the parser and the checks said of the old words is dropped. */
function renumbered(workspace: Workspace, wordMap: WordMap): Workspace {
  const [firsts, lasts] = [successors(wordMap, "first"), successors(wordMap, "last")];
  const decisions = workspace.decisions.flatMap((decision) => {
    const { word, head = null, more = [] } = decision.choice;
    const ends = aboutArc(decision.choice) ? firsts : lasts;
    const numbers = [word, ...(head === null ? [] : [head, ...more])];
    const moved = numbers.flatMap((number, i) => (i % 2 ? ends : firsts).get(number) ?? []);
    const [first = 0, second = null, ...rest] = moved;
    if (moved.length < numbers.length || (ends === firsts && first === second)) return [];
    return [{ ...decision, choice: { ...decision.choice, word: first, head: second, more: rest } }];
  });
  const tree = { ...workspace.tree, faults: [] };
  const parsing = Boolean(workspace.parsed_by);
  const unparsed = {
    parsed_by: null,
    parsing,
    questions: [],
    readings: [],
    unsure: [],
    forest: null,
  };
  return { ...workspace, ...unparsed, tree, decisions, findings: [] };
}

function decided(word: Word, { kind, head = null, value = "", holds = true }: Choice): Word {
  if (!holds) return word;
  if (kind === "arc") return { ...word, head, deprel: value };
  if (kind === "head") return { ...word, head };
  if (kind === "reading") return { ...word, ...unpacked(value) };
  if (kind === "feat") return { ...word, feats: withFeature(word.feats, value) };
  const column = kind === "label" ? "deprel" : kind;
  return column in word ? { ...word, [column]: value || "_" } : word;
}

/** The words whose head or label is not the same in both trees. */
export function differing(a: Word[], b: Word[]): number[] {
  return b.flatMap((word, i) =>
    word.head !== a[i]?.head || word.deprel !== a[i]?.deprel ? [i + 1] : [],
  );
}

/** A sentence with phrases is whole without dependencies. */
export const needsArcs = ({ phrases, words }: Workspace["tree"]) =>
  !phrases || words.some(({ head }) => head !== null);

/** Of the scheme's `unattached` tags, which need no head. */
export const isLoose = ({ upos, xpos }: Word, unattached: string[]) =>
  unattached.includes(upos) || unattached.includes(xpos);

/** The analysis on the screen, which a reparse may overtake before a step arrives. */
export const analysisShown = ({ words, phrases }: Workspace["tree"]) => ({
  seen: words.map(({ lemma, upos, xpos, feats, head, deprel }) => ({
    ...{ lemma, upos, xpos, feats },
    ...{ head, deprel },
  })),
  seen_phrases: phrases?.nodes.length ? phrases : null,
});

/** Why these words cannot be accepted as they are, if they cannot. */
export function whyNotATree(
  words: Word[],
  unattached: string[] = [],
): { word: number; reason: string } | null {
  for (const [i, { form, head, deprel }] of words.entries()) {
    const fault = (reason: string) => ({ word: i + 1, reason: `“${form}” ${reason}` });
    if (head === null && isLoose(words[i]!, unattached)) continue;
    if (head === null || head > words.length) return fault("has no head yet");
    if (deprel === "_") return fault("has no label yet");
    if (head === 0 && words.findIndex((word) => word.head === 0) < i)
      return fault("is a second root");
    let above: number | null | undefined = head;
    for (let climbed = 0; above && above !== i + 1 && climbed < words.length; climbed++)
      above = words[above - 1]?.head;
    if (above === i + 1) return fault("is in a cycle");
  }
  return null;
}
