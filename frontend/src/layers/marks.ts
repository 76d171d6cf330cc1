/** A document's spans and relations, and the changes that people make to them. All pure. */

import type { Schema } from "../api/client";

export type Span = Required<Schema["Span"]>;
export type Relation = Required<Schema["Relation"]>;
export type Scheme = Schema["LayerScheme"];
export type Workspace = Omit<Schema["SheetWorkspace"], "spans" | "relations"> & Marks;
export type Step = Omit<Schema["MarkStep"], "revision">;
export type Role = "signal" | "source" | "target";

export interface Marks {
  spans: Span[];
  relations: Relation[];
}

export interface Change extends Partial<Marks> {
  gone?: string[];
}

export const ROLES: Role[] = ["signal", "source", "target"];
export const same = (a: number[], b: number[]) =>
  a.length === b.length && a.every((word, i) => word === b[i]);
export const inOrder = (a: { words: number[] }, b: { words: number[] }) =>
  a.words[0]! - b.words[0]! || b.words.at(-1)! - a.words.at(-1)! || b.words.length - a.words.length;
export const range = (a: number, b: number) =>
  Array.from({ length: Math.abs(a - b) + 1 }, (_, i) => Math.min(a, b) + i);
export const union = (...lists: number[][]) => [...new Set(lists.flat())].sort((a, b) => a - b);
export const spanById = ({ spans }: Marks, id: string) => spans.find((span) => span.id === id);
export const spanAt = ({ spans }: Marks, words: number[]) =>
  spans.find((span) => same(span.words, words));

export function grouped<T, Key>(items: T[], keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

const newId = () =>
  Array.from(crypto.getRandomValues(new Uint32Array(2)), (n) => n.toString(36)).join("");

export const newSpan = (words: number[], label = ""): Span => ({
  id: newId(),
  words,
  label,
  chain: "",
  attributes: {},
});

export const newRelation = (parts: Partial<Relation>): Relation => ({
  id: newId(),
  label: "",
  source: "",
  target: "",
  signal: "",
  attributes: {},
  ...parts,
});

/** As the server does it: a relation stays for as long as it has any part. */
export function changed(marks: Marks, { spans = [], relations = [], gone = [] }: Change): Marks {
  const merged = <T extends { id: string }>(old: T[], fresh: T[]) => {
    const items = new Map([...old, ...fresh].map((item) => [item.id, item]));
    for (const id of gone) items.delete(id);
    return items;
  };
  const kept = merged(marks.spans, spans);
  const own = (id: string) => (kept.has(id) ? id : "");
  return {
    spans: [...kept.values()].sort(inOrder),
    relations: [...merged(marks.relations, relations).values()]
      .map((r) => ({ ...r, signal: own(r.signal), source: own(r.source), target: own(r.target) }))
      .filter((relation) => ROLES.some((role) => relation[role])),
  };
}

/** The likely effect of steps that the server has yet to confirm. */
export function withPending(confirmed: Workspace, steps: Step[]): Workspace {
  return steps.reduce<Workspace>((workspace, step) => {
    const decided = new Set(step.choices?.map(({ difference }) => difference));
    if (step.kind === "undo" || step.kind === "redo") return { ...workspace, can_redo: true };
    return {
      ...workspace,
      ...changed(workspace, step as Change),
      differences: workspace.differences.filter(({ id }) => !decided.has(id)),
      decided: workspace.decided + decided.size,
      status: step.kind === "accept" ? workspace.status : "started",
      can_undo: true,
      can_redo: false,
    };
  }, confirmed);
}

/** By their first mentions. A mention in no chain is one of its own. */
export const chainsOf = ({ spans }: Marks) => [
  ...grouped(spans, ({ chain, id }) => chain || ` ${id}`).values(),
];

/** By span, the number of its chain. A mention on its own has none. */
export const chainNumbers = (marks: Marks) =>
  new Map(
    chainsOf(marks)
      .filter((chain) => chain.length > 1)
      .flatMap((chain, i) => chain.map(({ id }) => [id, i + 1] as const)),
  );

export const chainOf = ({ spans }: Marks, span: Span) =>
  span.chain ? spans.filter(({ chain }) => chain === span.chain) : [span];

/** A chain's first mention brings its chain along; a later one moves alone. */
export function linked(marks: Marks, mention: Span, antecedent: Span): Change {
  const own = chainOf(marks, mention);
  const moved = own[0]?.id === mention.id ? own : [mention];
  const chain = antecedent.chain || newId();
  const label = antecedent.label || mention.label;
  const joined = chainOf(marks, antecedent).filter((span) => !span.chain || (label && !span.label));
  return { spans: [...joined, ...moved].map((span) => ({ ...span, chain, label })) };
}

/** A chain has one type. */
export const typed = (marks: Marks, span: Span, label: string): Change => ({
  spans: chainOf(marks, span).map((one) => ({ ...one, label })),
});

/** A file's own head was counted in the old words. */
export function resized(span: Span, words: number[]): Change {
  const attributes = Object.fromEntries(
    Object.entries(span.attributes).filter(([name]) => name !== "head" && name !== "empty_node"),
  );
  return { spans: [{ ...span, words, attributes }] };
}

/** Those of a relation's parts that no other relation has. */
const onlyIn = ({ relations }: Marks, relation: Relation, roles: Role[]) =>
  roles
    .map((role) => relation[role])
    .filter(
      (id) =>
        id && !relations.some((r) => r.id !== relation.id && ROLES.some((role) => r[role] === id)),
    );

export function withPart(marks: Marks, relation: Relation, role: Role, span: Span): Change {
  return {
    spans: [span],
    relations: [{ ...relation, [role]: span.id }],
    gone: onlyIn(marks, relation, [role]),
  };
}

/** A connective and its arguments go with their relation, and a mention takes its links along. */
export function removed(marks: Marks, item: Span | Relation): Change {
  if ("signal" in item)
    return { gone: [item.id, ...(item.signal ? onlyIn(marks, item, ROLES) : [])] };
  const links = marks.relations.filter((r) => !r.signal && [r.source, r.target].includes(item.id));
  return { gone: [item.id, ...links.map(({ id }) => id)] };
}

/** The line under its words that each span gets: the shorter the span, the nearer the text. */
export function lanes(spans: { words: number[] }[]): number[] {
  const taken: Set<number>[] = [];
  const found: number[] = [];
  for (const [place, { words }] of [...spans.entries()].sort(
    ([, a], [, b]) => a.words.length - b.words.length,
  )) {
    const lane = taken.findLastIndex((used) => words.some((word) => used.has(word))) + 1;
    for (const word of words) (taken[lane] ??= new Set()).add(word);
    found[place] = lane;
  }
  return found;
}

/** Neighbouring numbers get hues far apart. */
export const hueOf = (number: number) => Math.round((12.5 + number * 137.5) % 360);
