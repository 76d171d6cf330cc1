/** A grammar's analysis beyond its tree: the labelled tree, the MRS, the f-structure. */

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import { type ReactNode, useState } from "react";
import { api, byId, call } from "../api/client";
import type { Workspace } from "../editor/steps";
import type { TreeProps } from "../tree/DependencyTree";
import { SentenceTree } from "../tree/SentenceTree";
import { usePreference } from "../ui/hooks";
import { Avm } from "./Avm";
import "./forest.css";
import { Mrs } from "./Mrs";
import { ViewChips } from "./ViewChips";

interface Props {
  confirmed: Workspace;
  /** Whether the tree on show is another than the person's own, which these views are of. */
  previewing: boolean;
  look: Required<Pick<TreeProps, "zoom" | "indented" | "fit">>;
  children: (linked: Pick<TreeProps, "markedPhrases" | "onHover">) => ReactNode;
}

export function AnalysisViews({ confirmed, previewing, look, children }: Props) {
  const { id, revision, parsed_by, name } = confirmed;
  const [wanted, want] = usePreference("reading", "Derivation");
  const [hovered, hover] = useState<{ node?: number | null; matrix?: number | null }>({});
  const analysis = useQuery({
    queryKey: ["analysis views", id, revision, parsed_by],
    queryFn: () => call(api.GET("/api/v1/sentences/{id}/readings/", byId(id))),
    enabled: Boolean(confirmed.tree.phrases && confirmed.forest),
    placeholderData: keepPreviousData,
  }).data;
  const { labelled, mrs, f_structure } = analysis ?? {};
  const projected = f_structure?.findIndex(({ nodes }) => nodes.includes(hovered.node ?? 0)) ?? -1;
  const matrix = previewing ? -1 : (hovered.matrix ?? projected);
  const tree = children({
    markedPhrases: f_structure?.[matrix]?.nodes,
    onHover: f_structure ? (node) => hover({ node }) : undefined,
  });
  const avm = f_structure && (
    <section aria-label="F-structure" tabIndex={0} className={clsx(previewing && "outdated")}>
      <Avm matrices={f_structure} lit={matrix} onHover={(matrix) => hover({ matrix })} />
    </section>
  );
  const views: Record<string, ReactNode> = avm
    ? {
        Both: (
          <div className="beside">
            <section aria-label="C-structure" tabIndex={0}>
              {tree}
            </section>
            {avm}
          </div>
        ),
        "C-structure": tree,
        "F-structure": <div className="beside">{avm}</div>,
      }
    : {
        Derivation: tree,
        ...(labelled && {
          "Labelled tree": <SentenceTree name={name} tree={labelled} {...look} />,
        }),
        ...(mrs && {
          MRS: <Mrs mrs={mrs} tree={confirmed.tree} />,
          "Semantic dependencies": (
            <SentenceTree name={name} tree={mrs.dependencies} zoom={look.zoom * 0.85} />
          ),
        }),
      };
  const names = Object.keys(views);
  const shown = wanted in views && (!previewing || wanted === "C-structure") ? wanted : names[0]!;
  return (
    <>
      {names.length > 1 && (
        <ViewChips
          views={names}
          shown={shown}
          hasMatrix={Boolean(avm) && shown !== "C-structure"}
          onShow={want}
        />
      )}
      {views[shown]}
    </>
  );
}
