import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import type { Commands } from "../annotate/useCommands";
import { api, byId, call } from "../api/client";
import type { Workspace } from "../editor/steps";
import { wordsOf } from "../editor/wording";
import { graphOf, wordsUnder } from "../tree/graph";

const ASKED = 5;
// As many as the server lists.
const BROWSED = 500;

export type Forest = ReturnType<typeof useForest>;

/** The questions about a grammar's trees that are put to the person, and the tree on show. */
export function useForest(confirmed: Workspace, commands: Commands) {
  const { id, revision, parsed_by, forest, tree } = confirmed;
  const version = `${revision} ${parsed_by} ${forest?.left}`;
  const [browsing, browse] = useState({ version, rank: 0 });
  const [chosenFamily, setFamily] = useState("");
  const rank = browsing.version === version ? browsing.rank : 0;
  const last = Math.min(Number(forest?.left ?? 0), BROWSED) - 1;

  const { node, marked, pointed } = commands;
  const nodes = marked.length ? marked : pointed && typeof node === "number" ? [node] : [];
  const words = nodes.flatMap((one) => wordsUnder(graphOf(tree), one));
  const near = (forest?.questions ?? []).filter(({ choice }) => {
    const own = wordsOf(choice);
    return [own[0], own.at(-1)].some((end) => words.includes(end!)) || !words.length;
  });
  const families = [...new Set(near.map(({ family }) => family))].sort();
  const family = families.includes(chosenFamily) ? chosenFamily : "";
  const asked = near.filter((one) => !family || one.family === family).slice(0, ASKED);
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
  return {
    ...{ asked, families, family, setFamily, rank, last },
    filtered: words.length > 0,
    /** The tree that a question would give, or one further down the list. */
    other: choice || rank ? other : undefined,
    previewedWords: choice ? wordsOf(choice) : [],
    turn: (by: number) => browse({ version, rank: Math.max(0, Math.min(rank + by, last)) }),
    choose: () => commands.take({ kind: "choose", to: rank }),
    nextFamily: () => setFamily(families[families.indexOf(family) + 1] ?? ""),
    answer(place: number, holds: boolean) {
      const question = asked[place];
      if (question && commands.take({ kind: "decide", choice: { ...question.choice, holds } }))
        commands.select();
    },
  };
}
