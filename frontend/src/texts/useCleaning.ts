import { useQuery } from "@tanstack/react-query";
import { useEffect, useEffectEvent, useRef, useState } from "react";
import { api, byIdWith, call } from "../api/client";
import { useOutbox } from "../outbox/Outbox";
import { useFilters } from "../ui/hooks";
import { textOutbox, undoListeners } from "./outbox";
import { withPending } from "./pending";
import { BLOCK, blockQuery, type ProposalKind, type Step, type Text } from "./queries";

/** A word that is being looked at and, if it was reached in the text, which occurrence. */
export interface Chosen {
  form: string;
  position?: number;
  start?: number;
}

export type Side = "proposals" | "words" | "history";
export type Cleaning = ReturnType<typeof useCleaning>;

/** A paragraph with the unsent steps in it. It is undefined until its block has come. */
export function useParagraph(text: number, position: number, tokens: boolean) {
  const { entries } = useOutbox(textOutbox);
  const { data, error } = useQuery(blockQuery(text, position, tokens));
  const row = data?.[position % BLOCK];
  const steps = entries.filter((entry) => entry.text === text).map((entry) => entry.step);
  return { row: row && withPending(row, steps), error };
}

/** Where a person is in a text, and what they can do there. */
export function useCleaning(text: Text) {
  const filters = useFilters();
  const within = (position: number) => Math.max(0, Math.min(position, text.paragraphs - 1));
  const [position, setPosition] = useState(within(Number(filters.get("at")) || 0));
  const [editing, setEditing] = useState(false);
  const [token, setToken] = useState(0);
  const [word, setWord] = useState<Chosen | null>(null);
  const [side, setSide] = useState<Side>("proposals");
  const [sentences, setSentences] = useState(filters.get("view") === "sentences");
  const { row } = useParagraph(text.id, position, sentences);
  const editable = text.rights.includes("annotate") && !text.document;

  function select(to: number, at = 0) {
    setPosition(within(to));
    setToken(at);
    if (to !== position) setEditing(false);
  }
  const lastStepAt = useRef(position);
  function take(step: Step) {
    lastStepAt.current = position;
    if (editable) textOutbox.add(step, { text: text.id, name: text.name });
  }
  const here = (kind: Step["kind"]) => take({ kind, position });

  async function nextProposal(proposal?: ProposalKind, after = position) {
    const found = await call(
      api.GET("/api/v1/texts/{id}/next-proposal/", byIdWith(text.id, { after, proposal })),
    ).catch(() => null);
    if (found && found.position !== null) select(found.position);
  }

  // An undo shows where it happened, unless the person has gone on to something else meanwhile.
  const onUndone = useEffectEvent((id: number, to: number) => {
    const last = textOutbox.state.entries.length === 1;
    if (id === text.id && last && lastStepAt.current === position && !editing) select(to);
  });
  useEffect(() => {
    const listener = (id: number, to: number) => onUndone(id, to);
    undoListeners.add(listener);
    return () => void undoListeners.delete(listener);
  }, []);
  const remember = useEffectEvent(() =>
    filters.setAll({ at: position, view: sentences ? "sentences" : "" }),
  );
  useEffect(() => {
    const timer = setTimeout(remember, 400);
    return () => clearTimeout(timer);
  }, [position, sentences]);

  const proposed = Boolean(row && !row.deleted && row.proposal);
  const broken = Boolean(row && !row.deleted && row.stretches.some((s) => s.mark === "hyphen"));
  return {
    text,
    editable,
    position,
    row,
    select,
    take,
    here,
    editing,
    edit: (on: boolean) => setEditing(on && editable && !row?.deleted),
    side,
    setSide,
    word,
    lookAt(chosen: Chosen | null) {
      setWord(chosen);
      setSide("words");
      if (chosen?.position !== undefined) select(chosen.position);
    },
    sentences,
    showSentences(on: boolean) {
      setSentences(on);
      setEditing(false);
    },
    token,
    toggleBreak(at: number, of = row) {
      const found = of?.tokens[at];
      if (!found || found.opens_paragraph) return;
      const kind = found.opens_sentence ? "unbreak" : "break";
      take({ kind, position: of.position, start: found.start, was: found.form });
    },
    nextProposal,
    remove() {
      here(row?.deleted ? "restore" : "delete");
      if (!row?.deleted) select(position + 1);
    },
    accept() {
      if (proposed || broken) here("accept");
      void nextProposal();
    },
    dismiss() {
      if (proposed) here("dismiss");
      void nextProposal();
    },
  };
}
