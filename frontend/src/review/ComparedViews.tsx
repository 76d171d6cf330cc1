import { type ReactNode, useState } from "react";
import { Avm } from "../forest/Avm";
import "../forest/forest.css";
import { differing } from "../forest/fStructure";
import { Mrs } from "../forest/Mrs";
import { ViewChips } from "../forest/ViewChips";
import { SentenceTree } from "../tree/SentenceTree";
import type { Adjudication } from "./useRulings";

const MERGED = "Merged tree";

/** Beside the merged tree: everyone's f-structures or MRSs side by side, with what differs marked. */
export function ComparedViews({ state, children }: { state: Adjudication; children: ReactNode }) {
  const { sides, forest, tree } = state;
  const [wanted, want] = useState<string>();
  const matrices = sides.flatMap(({ views }) => (views?.f_structure ? [views.f_structure] : []));
  const meanings = sides.flatMap(({ views }) => views?.mrs ?? []);
  const compared = (
    <div className="beside compared">
      {sides.map(
        ({ name, views: own, tree: words }, place) =>
          (own?.f_structure ?? own?.mrs) && (
            <section key={place} aria-label={name} tabIndex={0}>
              <h2 className="eyebrow">{name}</h2>
              {own?.f_structure ? (
                <Avm matrices={own.f_structure} differing={differing(own.f_structure, matrices)} />
              ) : (
                <Mrs mrs={own.mrs!} tree={words} others={meanings} />
              )}
            </section>
          ),
      )}
    </div>
  );
  const { f_structure, mrs, labelled } = forest?.views ?? {};
  const views: Record<string, ReactNode> = {
    [MERGED]: children,
    ...(labelled && { "Labelled tree": <SentenceTree tree={labelled} /> }),
    ...(f_structure && {
      "Its f-structure": (
        <div className="beside">
          <section aria-label="F-structure" tabIndex={0}>
            <Avm matrices={f_structure} />
          </section>
        </div>
      ),
    }),
    ...(mrs && { "Its MRS": <Mrs mrs={mrs} tree={tree} /> }),
    ...(matrices.length > 1 && { "F-structures compared": compared }),
    ...(meanings.length > 1 && { "MRSs compared": compared }),
  };
  const names = Object.keys(views);
  // Where the trees are the same, the difference lies beyond them.
  const inTree = state.differences.some(
    ({ kind, about }) => kind !== "discriminant" || about === "chain",
  );
  const first = inTree || !state.differences.length ? MERGED : names.at(-1)!;
  const shown = wanted && wanted in views ? wanted : first;
  return (
    <>
      {names.length > 1 && (
        <ViewChips
          views={names}
          shown={shown}
          hasMatrix={/f-structure/i.test(shown)}
          onShow={want}
        />
      )}
      {views[shown]}
    </>
  );
}
