import { useQuery } from "@tanstack/react-query";
import { useEffect, useState } from "react";
import { useLocation, useNavigate } from "react-router";
import type { Field } from "../annotate/WordFields";
import { useSlips } from "../annotate/useSlips";
import { api, byIdWith, call, type Schema } from "../api/client";
import { queryClient } from "../api/queries";
import type { Click, Part } from "../tree/shapes";
import { counted } from "../ui/words";
import { type Difference, isField, listedDifferences, ofPhrase } from "./differences";
import { type Adjudication, adjudicationQuery, useRulings } from "./useRulings";

interface Focus {
  /** What the reviewer chose to look at; without either, the first open difference. */
  difference?: number;
  word?: number;
  field?: Field;
  at?: DOMRect;
  previewed?: number;
}

export const nextRoundQuery = (treebank: number, after?: number) => ({
  queryKey: ["next round", treebank, after],
  queryFn: () =>
    call(api.GET("/api/v1/treebanks/{id}/rounds/next/", byIdWith(treebank, { after }))),
  gcTime: 0,
});

/** The fields of a reading that has been opened are finished before anything else. */
function firstOpen(differences: Difference[], opened: number[]): number {
  const field = differences.findIndex(
    (one) => !one.settled && isField(one) && opened.includes(one.words[0]!),
  );
  return field < 0 ? differences.findIndex(({ settled }) => !settled) : field;
}

export const isDecided = ({ stage }: Adjudication) => stage !== "annotating" && stage !== "waiting";

export type Commands = ReturnType<typeof useAdjudication>;

/** All that can be done on the adjudication page. The keys and the buttons both call these. */
export function useAdjudication(state: Adjudication) {
  const { id, treebank } = state;
  const [opened, setOpened] = useState<number[]>([]);
  const differences = listedDifferences(state, opened);
  const { rule, ...refusals } = useRulings(id);
  const navigate = useNavigate();
  const cameFrom = (useLocation().state as { finished?: number } | null)?.finished;
  const [focus, setFocus] = useState<Focus>({});
  const [asking, setAsking] = useState<"send_back" | "reject" | "trees" | "gloss" | null>(null);
  const next = useQuery(nextRoundQuery(treebank.id, id)).data?.id;
  useEffect(() => {
    if (next) void queryClient.prefetchQuery(adjudicationQuery(next));
  }, [next]);

  const current = focus.difference ?? (focus.word ? -1 : firstOpen(differences, opened));
  const difference = differences[current];
  const word =
    focus.word ?? (difference?.about && ofPhrase(difference) ? null : difference?.words[0]) ?? null;
  const option = difference?.kind === "arc" ? difference.options[focus.previewed ?? -1] : undefined;

  function moveOn() {
    const address = next
      ? `/sentences/${next}/adjudicate`
      : `/treebanks/${treebank.id}/adjudicate?after=${id}`;
    void navigate(address, { state: { finished: id } });
    for (const list of ["sentence", "treebank", "rounds"])
      void queryClient.invalidateQueries({ queryKey: [list] });
  }
  const slips = useSlips(treebank.id, state.tree, ({ choice }) =>
    rule(() => ({ kind: "edit", choice })),
  );
  function answer(choice: Schema["Choice"], stay = false) {
    slips.send({ kind: "decide", choice });
    if (!stay) setFocus({});
  }
  const attach = (dependent: number, head: number) =>
    answer({ kind: "head", word: dependent, head });

  return {
    ...focus,
    differences,
    slipDialog: slips.dialog,
    current,
    word,
    asking,
    ...refusals,
    cameFrom,
    preview:
      word && option && !option.current ? { word, head: option.head!, label: option.value } : null,
    ask: setAsking,
    moveOn,
    attach,
    look: (at?: number) => setFocus({ difference: at }),
    move: (by: number) =>
      differences.length &&
      setFocus({
        difference:
          (Math.max(current, by > 0 ? -1 : 0) + by + differences.length) % differences.length,
      }),
    previewOption: (previewed?: number) =>
      setFocus((now) => (now.previewed === previewed ? now : { ...now, previewed })),
    edit: (field?: Field) => word && setFocus({ ...focus, word, field, at: undefined }),
    /** Show the reading in focus as its fields, or those as one reading again. */
    toggleFields() {
      if (!word || !difference || !(difference.kind === "reading" || isField(difference))) return;
      const now = opened.includes(word) ? opened.filter((one) => one !== word) : [...opened, word];
      setOpened(now);
      const own = (one: Difference) =>
        one.words[0] === word && (one.kind === "reading" || isField(one));
      setFocus({ difference: listedDifferences(state, now).findIndex(own) });
    },
    click(clicked: number, part: Part, click?: Click) {
      if (focus.field === "head" && word && clicked !== word) return attach(word, clicked);
      const fits = ({ kind }: Difference) =>
        part === "word" || (part === "label") === (kind === "arc");
      const at = differences.findIndex(
        (one) => !ofPhrase(one) && one.words.includes(clicked) && fits(one),
      );
      const field =
        at >= 0 || part === "word" || part === "misc" ? undefined : part === "tag" ? "upos" : part;
      setFocus({ word: clicked, difference: at < 0 ? undefined : at, field, at: click?.at });
    },
    pick(kind: Field | "feat" | "gloss", value: string, stay?: boolean) {
      if (word && kind === "head") attach(word, Number(value));
      else if (word) answer({ kind, word, value }, stay);
    },
    /** Without a place, the option that the tree shows. */
    take(place?: number) {
      const chosen = focus.difference ?? (focus.word ? -1 : undefined);
      rule((latest) => {
        const listed = listedDifferences(latest, opened);
        const {
          options = [],
          words = [],
          place: at,
        } = listed[chosen ?? firstOpen(listed, opened)] ?? {};
        const option = place ?? options.findIndex((one) => one.current);
        if (!options[option]) return null;
        if (at !== undefined) return { kind: "take", difference: at, option };
        const choice = { kind: "reading" as const, word: words[0]!, value: options[option].value };
        return { kind: "edit", choice };
      });
      setFocus({});
    },
    takeSide(side: number) {
      if (state.sides[side]) rule(() => ({ kind: "take_side", side }));
      setFocus({});
    },
    waive: (comment: string) => rule(() => ({ kind: "approve", comment }), moveOn),
    mend: () =>
      rule(
        () => ({ kind: "mend" }),
        () => {
          queryClient.removeQueries({ queryKey: ["sentence", id] });
          void navigate(`/sentences/${id}`);
        },
      ),
    undo: () => rule((latest) => (latest.can_undo ? { kind: "undo" } : null)),
    approve() {
      if (isDecided(state) && !state.can_undo) return moveOn();
      rule((latest) => {
        const open = listedDifferences(latest, opened).filter(({ settled }) => !settled).length;
        if (isDecided(latest) && !latest.can_undo) return null;
        return open ? `Settle ${counted(open, "more difference")} first` : { kind: "approve" };
      }, moveOn);
    },
  };
}
