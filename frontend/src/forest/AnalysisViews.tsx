/** A grammar's analysis beyond its tree: the labelled tree, the MRS, the f-structure. */

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { api, byId, call } from "../api/client";
import type { Workspace } from "../editor/steps";
import type { TreeProps } from "../tree/DependencyTree";
import { SentenceTree } from "../tree/SentenceTree";
import { usePreference } from "../ui/hooks";
import { Avm } from "./Avm";
import "./forest.css";
import { Mrs } from "./Mrs";

interface Props {
  confirmed: Workspace;
  /** Whether the tree on show is another than the person's own, which these views are of. */
  previewing: boolean;
  zoom: number;
  children: (linked: Pick<TreeProps, "markedPhrases" | "onHover">) => ReactNode;
}

export function AnalysisViews({ confirmed, previewing, zoom, children }: Props) {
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
  if (f_structure) {
    const projected = f_structure.findIndex(({ nodes }) => nodes.includes(hovered.node ?? 0));
    const matrix = previewing ? -1 : (hovered.matrix ?? projected);
    return (
      <div className="beside">
        {children({
          markedPhrases: f_structure[matrix]?.nodes,
          onHover: (node) => hover({ node }),
        })}
        <section
          aria-label="F-structure"
          tabIndex={0}
          className={previewing ? "outdated" : undefined}
        >
          <Avm matrices={f_structure} lit={matrix} onHover={(matrix) => hover({ matrix })} />
        </section>
      </div>
    );
  }
  const views: Record<string, ReactNode> = {
    Derivation: children({}),
    ...(labelled && { "Labelled tree": <SentenceTree name={name} tree={labelled} zoom={zoom} /> }),
    ...(mrs && {
      MRS: <Mrs mrs={mrs} tree={confirmed.tree} />,
      "Semantic dependencies": (
        <SentenceTree name={name} tree={mrs.dependencies} zoom={zoom * 0.85} />
      ),
    }),
  };
  const shown = wanted in views && !previewing ? wanted : "Derivation";
  return (
    <>
      {(labelled ?? mrs) && (
        <div className="chips analysis-views" role="group" aria-label="Views of the analysis">
          {Object.keys(views).map((view) => (
            <button key={view} aria-pressed={view === shown} onClick={() => want(view)}>
              {view}
            </button>
          ))}
        </div>
      )}
      {views[shown]}
    </>
  );
}
