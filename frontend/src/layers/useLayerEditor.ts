/** Everything that a person can do on the document page. The panels and the keys only call this. */

import { useQuery } from "@tanstack/react-query";
import { useMemo, useState } from "react";
import * as marks from "./marks";
import { api, call } from "../api/client";
import { useFilters, usePreference } from "../ui/hooks";
import { type Change, type Relation, type Role, same, type Span, type Workspace } from "./marks";
import type { Passage } from "./passage";
import { sheetOf } from "./queries";
import { useMarks } from "./useMarks";
import { useSelection } from "./useSelection";

/** The list that is open in the side panel. `target` has the type of the relation being made. */
export type Prompt =
  | { what: "type" | "sense" | "chain" | "relation" }
  | { what: "target"; label: string }
  | { what: "attribute"; name?: string }
  | null;

function useAntecedents(workspace: Workspace, words: number[], wanted: boolean, pending: boolean) {
  const path = sheetOf(workspace);
  const { data } = useQuery({
    queryKey: ["antecedents", path, words, workspace.revision, workspace.wording],
    async queryFn({ signal }) {
      // Someone who is only passing through a word does not need its antecedents.
      await new Promise((resolve) => setTimeout(resolve, 60));
      const request = { params: { path }, body: { words }, signal };
      return call(api.POST("/api/v1/layers/{id}/documents/{document}/antecedents/", request));
    },
    enabled: wanted && !pending,
    placeholderData: (earlier, query) =>
      query && same(query.queryKey[2] as number[], words) ? earlier : undefined,
    gcTime: 0,
  });
  return wanted ? data : [];
}

export function useLayerEditor(confirmed: Workspace, passage: Passage) {
  const { workspace, take, pending } = useMarks(confirmed);
  const { scheme, spans, relations, differences, locked } = workspace;
  const filters = useFilters();
  const named = marks.spanById(workspace, filters.get("span") ?? "");
  const opened = passage.sentences.find(({ id }) => id === Number(filters.get("sentence")));
  const selection = useSelection(passage, named?.words ?? (opened ? [opened.start] : []));
  // The span and the relation last taken up. They stay at hand while other words are selected.
  const [lastSpanId, setLastSpanId] = useState(named?.id ?? "");
  const [relationId, setRelationId] = useState(
    relations.find((r) => named && marks.ROLES.some((role) => r[role] === named.id))?.id ?? "",
  );
  const [prompt, ask] = useState<Prompt>(null);
  const [previewed, preview] = useState<number[]>([]);
  const [question, setQuestion] = useState(0);
  const [proposing, setProposing] = usePreference("proposals", true);

  const { words } = selection;
  const last = marks.spanById(workspace, lastSpanId);
  const span = last && same(last.words, words) ? last : marks.spanAt(workspace, words);
  const relation = scheme.signal ? relations.find(({ id }) => id === relationId) : undefined;
  const place = Math.min(question, differences.length - 1);
  const difference = words.length || relation || locked ? undefined : differences[place];
  const numbers = useMemo(() => marks.chainNumbers(workspace), [workspace]);
  const antecedents = useAntecedents(
    workspace,
    words,
    scheme.chains && !locked && words.length > 0 && !selection.adding,
    pending,
  );

  const proposals = useMemo(() => {
    if (!proposing || locked || workspace.adjudicating) return [];
    // A span that holds its head and begins or ends with it is the same thing, cut otherwise.
    const ends = new Map<number, Span[]>();
    for (const one of spans.filter(({ label }) => !scheme.signal || label === scheme.signal))
      for (const end of [one.words[0]!, one.words.at(-1)!])
        ends.set(end, [...(ends.get(end) ?? []), one]);
    const taken = (own: number[], head: number) =>
      [own[0]!, own.at(-1)!].some((end) =>
        ends.get(end)?.some((one) => one.words.includes(head) && one.words.length <= own.length),
      );
    return passage.sentences.flatMap((s) => s.proposals).filter((p) => !taken(p.words, p.head));
  }, [proposing, locked, workspace.adjudicating, spans, scheme.signal, passage]);

  const change = (made: Change) => take({ kind: "change", ...made });
  const own = () => span ?? marks.newSpan(words);

  function select(chosen: number[], id = marks.spanAt(workspace, chosen)?.id) {
    selection.select(chosen);
    ask(null);
    preview([]);
    if (id) setLastSpanId(id);
    const signalled = id && relations.find((r) => r.signal === id);
    if (signalled) setRelationId(signalled.id);
  }

  function act(made: Change, id?: string) {
    change(made);
    select(words, id);
  }

  function link(antecedent: Span) {
    const mention = own();
    if (antecedent.id === mention.id || (mention.chain && mention.chain === antecedent.chain))
      ask(null);
    else act(marks.linked(workspace, mention, antecedent), mention.id);
  }

  function relate(label: string, target: Span) {
    const source = own();
    if (source.id === target.id) return;
    const made = marks.newRelation({ label, source: source.id, target: target.id });
    act({ spans: [source], relations: [made] }, source.id);
  }

  function mark(label: string) {
    const one = own();
    act(marks.typed(workspace, one, label), one.id);
  }

  const item = relation ?? span;
  const revise = (changes: Partial<Span & Relation>) => {
    if (relation) change({ relations: [{ ...relation, ...changes }] });
    else if (span) change({ spans: [{ ...span, ...changes }] });
    ask(null);
  };

  return {
    ...{ workspace, passage, selection, span, relation, item, difference, place, numbers, pending },
    ...{ proposals, proposing, setProposing, antecedents, prompt, ask, previewed, preview },
    ...{ take, change, select, link, relate, mark, revise },
    /** The span that the selection overlaps without being it, and so may be meant to replace. */
    near: !span && last?.words.some((word) => words.includes(word)) ? last : undefined,
    resize: (one: Span) => act(marks.resized(one, words), one.id),

    /** A click on a span in the text answers an open question, if that is about another span. */
    point(one: Span) {
      if (prompt?.what === "chain") link(one);
      else if (prompt?.what === "target") relate(prompt.label, one);
      else select(one.words, one.id);
    },

    /** On to the neighbouring span and, unless `markedOnly`, proposal. */
    walk(by: 1 | -1, markedOnly = false) {
      const marked = spans.filter(({ label }) => !scheme.signal || label !== scheme.argument);
      const stops = [...marked, ...(markedOnly ? [] : proposals)].sort(marks.inOrder);
      const beyond = (stop: { words: number[] }) =>
        !words.length || by * marks.inOrder(stop, { words }) > 0;
      const next = by > 0 ? stops.find(beyond) : stops.findLast(beyond);
      if (!next) return;
      setRelationId("");
      select(next.words, "id" in next ? next.id : undefined);
    },

    chooseAntecedent(rank: number) {
      const chosen = antecedents?.[rank];
      if (chosen) link(marks.spanAt(workspace, chosen.words) ?? marks.newSpan(chosen.words));
    },

    standAlone() {
      const one = own();
      if (!span || numbers.has(span.id)) act({ spans: [{ ...one, chain: "" }] }, one.id);
    },

    beginRelation() {
      const signal = marks.newSpan(words, scheme.signal);
      const reused = span?.label === scheme.signal ? span : signal;
      const made = marks.newRelation({ signal: reused.id });
      act({ spans: [reused], relations: [made] }, reused.id);
      setRelationId(made.id);
    },

    setPart(role: Role) {
      if (!relation || !words.length) return;
      const part = marks.newSpan(words, role === "signal" ? scheme.signal : scheme.argument);
      act(marks.withPart(workspace, relation, role, part), part.id);
    },

    openRelation(one: Relation) {
      const first = marks.spanById(workspace, one.signal || one.source || one.target)!;
      select(first.words, first.id);
      setRelationId(one.id);
    },

    remove: (one: Span | Relation | undefined = item) =>
      one && change(marks.removed(workspace, one)),

    deselect() {
      select([]);
      setRelationId("");
    },

    turn(by: number) {
      const count = Math.max(differences.length, 1);
      setQuestion(difference ? (place + by + count) % count : Math.max(place, 0));
      select([]);
      setRelationId("");
    },

    decide(alternative: number) {
      if (!difference || alternative >= difference.readings.length) return;
      preview([]);
      take({ kind: "choose", choices: [{ difference: difference.id, reading: alternative }] });
    },
  };
}

export type LayerEditor = ReturnType<typeof useLayerEditor>;
