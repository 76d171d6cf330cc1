import { keepPreviousData, queryOptions, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import type { Commands } from "../annotate/useCommands";
import { api, byId, byIdWith, call } from "../api/client";
import type { Choice, Workspace } from "../editor/steps";
import { wordsOf } from "../editor/wording";
import { graphOf, wordsUnder } from "../tree/graph";

// As many as the server lists.
const BROWSED = 500;

export type Forest = ReturnType<typeof useForest>;

/** A count of any size, which comes as its digits. */
export function figure(digits: string): string {
  if (digits.length <= 12) return BigInt(digits).toLocaleString("en");
  const power = String(digits.length - 1).replace(/\d/g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)]!);
  return `${digits[0]}.${digits[1]} × 10${power}`;
}

export const treesOf = (digits: string) => `${figure(digits)} tree${digits === "1" ? "" : "s"}`;

const versionOf = ({ revision, parsed_by, forest }: Workspace) =>
  `${revision} ${parsed_by} ${forest?.left}`;

export const discriminantsQuery = (
  workspace: Workspace,
  query: {
    first?: number;
    last?: number;
    text?: string;
    family?: string;
    distinct?: boolean;
    most?: number;
  },
) =>
  queryOptions({
    queryKey: ["discriminants", workspace.id, versionOf(workspace), query],
    queryFn: () =>
      call(api.GET("/api/v1/sentences/{id}/discriminants/", byIdWith(workspace.id, query))),
    staleTime: Infinity,
  });

/** The phrases on show that some of the remaining trees lack. */
function doubtfulIn({ tree, forest }: Workspace): number[] {
  if (!forest || Number(forest.left) < 2 || !tree.phrases) return [];
  const common = new Set(forest.common?.map((one) => `${one.value} ${wordsOf(one).join()}`));
  return tree.phrases.nodes.flatMap(({ node, category, attributes }) => {
    const words = wordsUnder(tree.phrases!, node);
    return !words.length || attributes.entry || common.has(`${category} ${words.join()}`)
      ? []
      : node;
  });
}

/** The questions about a grammar's trees that are put to the person, and the tree on show. */
export function useForest(confirmed: Workspace, commands: Commands) {
  const { id, forest, tree } = confirmed;
  const version = versionOf(confirmed);
  const [browsing, browse] = useState({ version, rank: 0 });
  const [chosenFamily, setFamily] = useState("");
  const [listing, setListing] = useState(false);
  const rank = browsing.version === version ? browsing.rank : 0;
  const last = Math.min(Number(forest?.left ?? 0), BROWSED) - 1;

  const { node, marked, pointed } = commands;
  const nodes = marked.length ? marked : pointed && typeof node === "number" ? [node] : [];
  const words = nodes.flatMap((one) => wordsUnder(graphOf(tree), one));
  const span =
    words.length && last > 0 ? { first: Math.min(...words), last: Math.max(...words) } : undefined;
  const families = forest?.families ?? [];
  const family = families.includes(chosenFamily) && !span ? chosenFamily : "";
  const wanted = span ?? (family ? { family, distinct: true } : undefined);
  const found = useQuery({
    ...discriminantsQuery(confirmed, wanted ?? {}),
    enabled: !!wanted,
  }).data;
  const asked = wanted
    ? (found?.questions ?? [])
    : (forest?.questions.slice(0, forest.shown) ?? []);
  const choice = asked[commands.previewed ?? -1]?.choice;
  const other = useQuery({
    queryKey: ["forest tree", id, version, choice ?? rank],
    queryFn: () =>
      call(
        api.POST("/api/v1/sentences/{id}/tree/", {
          ...byId(id),
          body: choice ? { choice } : { rank },
        }),
      ),
    enabled: Boolean(choice ?? rank),
    placeholderData: keepPreviousData,
    staleTime: Infinity,
  }).data;
  const decide = (answer: Choice) =>
    commands.take({ kind: "decide", choice: answer }) && commands.select();
  return {
    ...{ asked, families, family, setFamily, rank, last, listing, setListing, decide },
    /** The marked words and, once it is known, how many trees have them as a constituent. */
    span: span && { ...span, trees: found?.constituent_in ?? undefined },
    doubtful: doubtfulIn(confirmed),
    /** The tree that a question would give, or one further down the list. */
    other: choice || rank ? other : undefined,
    previewedWords: choice ? wordsOf(choice) : [],
    turn: (by: number) => browse({ version, rank: Math.max(0, Math.min(rank + by, last)) }),
    choose: () => commands.take({ kind: "choose", to: rank }),
    nextFamily: () => setFamily(families[families.indexOf(family) + 1] ?? ""),
    answer(place: number, holds: boolean) {
      if (asked[place]) decide({ ...asked[place].choice, holds });
    },
    bracket(holds: boolean) {
      if (span) decide({ kind: "constituent", word: span.first, head: span.last, holds });
    },
  };
}
