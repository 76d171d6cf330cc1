import { lazy, Suspense } from "react";
import type { Workspace } from "../editor/steps";
import { AnalysisViews } from "../forest/AnalysisViews";
import type { Forest } from "../forest/useForest";
import { WordTable } from "../table/WordTable";
import { TargetViews } from "../targets/TargetViews";
import type { Mark } from "../tree/DependencyTree";
import { SentenceTree } from "../tree/SentenceTree";
import { Loading } from "../ui/feedback";
import type { Commands } from "./useCommands";
import type { View } from "./useView";

const SourceView = lazy(() => import("../table/SourceView"));

interface Props {
  confirmed: Workspace;
  workspace: Workspace;
  commands: Commands;
  forest: Forest;
  view: View;
  marks: (word: number) => Mark[];
  onAccept: () => void;
}

/** The analysis as a tree, a table or text. */
export function Canvas({ confirmed, forest, view, ...props }: Props) {
  const { workspace, commands, marks } = props;
  const { zoom, wrap, hierarchy, mode } = view;
  const { indented, fit } = view.phrases;
  if (mode === "table") return <WordTable {...props} />;
  if (mode === "source")
    return (
      <Suspense fallback={<Loading />}>
        <SourceView confirmed={confirmed} commands={commands} onLeave={view.toggleSource} />
      </Suspense>
    );
  const offered = commands.prompt?.ofNodes ? [Number(commands.highlighted)] : [];
  const editing = {
    marks,
    selected: commands.word,
    preview: commands.preview,
    nodes: commands.nodes,
    onClick: commands.click,
    onMenu: commands.editable ? commands.openMenu : undefined,
    onAttach: commands.editable ? commands.attach : undefined,
  };
  return (
    <>
      <AnalysisViews
        confirmed={confirmed}
        previewing={Boolean(forest.other)}
        look={{ zoom, indented, fit }}
      >
        {({ markedPhrases = [], onHover }) => (
          <SentenceTree
            name={workspace.name}
            tree={forest.other?.tree ?? workspace.tree}
            markedPhrases={[...markedPhrases, ...offered, ...forest.previewedWords]}
            doubtful={forest.other ? undefined : forest.doubtful}
            {...{ zoom, wrap, hierarchy, onHover, indented, fit }}
            {...(!forest.other && editing)}
          />
        )}
      </AnalysisViews>
      <TargetViews
        workspace={confirmed}
        selected={commands.word}
        {...{ zoom, wrap }}
        onSelect={commands.select}
      />
      {workspace.teamwork?.training && workspace.other_gold && (
        <section className="answer" aria-label="The gold tree">
          <h2 className="eyebrow">The gold tree</h2>
          <SentenceTree
            tree={workspace.other_gold}
            marks={(word) => marks(word).filter((mark) => mark === "differs")}
            {...{ zoom, wrap, hierarchy, indented, fit }}
          />
        </section>
      )}
    </>
  );
}
