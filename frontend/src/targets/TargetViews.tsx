import { keepPreviousData, useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import { useState } from "react";
import { api, byId, call, type Schema } from "../api/client";
import { targetsQuery, treebankQuery } from "../api/queries";
import { WithCode } from "../search/QueryEditor";
import { SentenceTree } from "../tree/SentenceTree";
import { Notice } from "../ui/feedback";
import { usePreference } from "../ui/hooks";
import { Switch } from "../ui/Switch";
import { StepsDialog } from "./StepsDialog";
import "./targets.css";
import { useSplitCanvas } from "./useSplitCanvas";

interface Props {
  /** As the server last confirmed it. */
  workspace: Pick<Schema["Workspace"], "id" | "treebank" | "revision" | "parsed_by" | "tree">;
  selected: number | null;
  zoom: number;
  wrap: boolean;
  onSelect: (word: number) => void;
}

/** The tree being annotated, in each of the treebank's other theories. */
export function TargetViews({ workspace, onSelect, ...drawing }: Props) {
  const { id, treebank, revision, parsed_by } = workspace;
  const targets = useQuery(targetsQuery(treebank.id)).data ?? [];
  const [hidden, setHidden] = usePreference<number[]>("hidden-views", []);
  const [stepping, setStepping] = useState<number>();
  const project = useQuery({ ...treebankQuery(treebank.id), enabled: Boolean(stepping) }).data
    ?.project;
  const shown = (target: number) => !hidden.includes(target);
  const views = useQuery({
    queryKey: ["in-targets", id, revision, parsed_by],
    queryFn: () => call(api.GET("/api/v1/sentences/{id}/targets/", byId(id))),
    enabled: targets.some((target) => shown(target.id)),
    placeholderData: keepPreviousData,
    gcTime: 0,
  }).data;
  // Phrase trees fit themselves to the whole canvas, so only dependency trees share it.
  const drawn =
    views?.flatMap((view) => (view.tree && shown(view.target) ? [view.tree] : [])) ?? [];
  const split = drawn.length > 0 && ![workspace.tree, ...drawn].some((tree) => tree.phrases);
  const pane = useSplitCanvas(split, id, drawing.selected);
  if (!targets.length) return null;
  const sections = targets.map(({ id: target, name }) => {
    const view = shown(target) ? views?.find((found) => found.target === target) : undefined;
    const open = view?.undecided.flatMap(({ words }) => words);
    return (
      <section key={target} className="target-view" aria-label={name}>
        <header className="row">
          <h2>
            <Switch
              on={shown(target)}
              set={(on) => setHidden(on ? hidden.filter((n) => n !== target) : [...hidden, target])}
            >
              {name}
            </Switch>
          </h2>
          <span className="grow muted">
            {view?.tree && view.same_words && <Selected tree={view.tree} word={drawing.selected} />}
          </span>
          {view?.has_steps && (
            <button className="quiet small" onClick={() => setStepping(target)}>
              Step through the rules
            </button>
          )}
        </header>
        {stepping === target && project && (
          <StepsDialog
            title={`The rules that make ${name}`}
            {...{ project: project.id, target, sentence: id }}
            onClose={() => setStepping(undefined)}
          />
        )}
        {view?.error && <Notice tone="bad">{view.error}.</Notice>}
        {view?.tree && (
          <SentenceTree
            {...drawing}
            secondary
            name={name}
            tree={view.tree}
            marks={(word) => (open?.includes(word) ? ["unsure"] : [])}
            selected={view.same_words ? drawing.selected : null}
            onClick={view.same_words ? onSelect : undefined}
          />
        )}
        {view && view.undecided.length > 0 && (
          <p className="muted small-text">
            Undecided:{" "}
            <WithCode text={[...new Set(view.undecided.map(({ cause }) => cause))].join("; ")} />.
          </p>
        )}
      </section>
    );
  });
  return (
    <div ref={pane} className={clsx("target-views", { split })}>
      {sections}
    </div>
  );
}

/** In a long sentence, the word's head may be out of sight. */
function Selected({ tree: { words }, word }: { tree: Schema["TreeView"]; word: number | null }) {
  const own = words[(word ?? 0) - 1];
  if (!own || own.head === null) return null;
  const head = words[own.head - 1];
  return (
    <>
      Here <bdi>“{own.form}”</bdi> is <code>{own.deprel}</code>
      {head && (
        <>
          {" "}
          of <bdi>“{head.form}”</bdi>
        </>
      )}
      .
    </>
  );
}
