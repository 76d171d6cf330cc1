import { CircleCheck } from "lucide-react";
import { needsArcs, type Workspace } from "../editor/steps";
import { Attachment } from "../editor/wording";
import { ForestQuestions } from "../forest/ForestQuestions";
import type { Forest } from "../forest/useForest";
import { Spinner } from "../ui/feedback";
import { Picker } from "../ui/Picker";
import { counted, percent } from "../ui/words";
import { Alternatives } from "./Alternatives";
import { EmptyFields, FurtherHeads, NodeTitle, PhraseTools } from "./NodePanel";
import type { Commands } from "./useCommands";
import { FieldPicker, WordFields } from "./WordFields";

interface Props {
  workspace: Workspace;
  commands: Commands;
}

/** The questions that are open, and the node in focus with what can be done to it. */
export function QuestionPanel({ forest, ...props }: Props & { forest: Forest }) {
  const { workspace, commands } = props;
  const { node, word, field, prompt } = commands;
  return (
    <section className="question" aria-label="Questions" data-word={word} data-node={node}>
      {!workspace.forest ? (
        <Waiting {...props} />
      ) : (
        !field && !prompt && <ForestQuestions {...props} forest={forest} />
      )}
      {node ? (
        <>
          <h3 aria-live="polite">
            <NodeTitle tree={workspace.tree} commands={commands} />
          </h3>
          <InFocus {...props} />
        </>
      ) : (
        !forest.asked.length && <Settled {...props} />
      )}
    </section>
  );
}

function Waiting({ workspace, commands }: Props) {
  const { tree, parsed_by, parsing, questions } = workspace;
  const { word, waiting } = commands;
  const left = parsed_by
    ? counted(waiting.length, "unsure word")
    : `${counted(waiting.length, "word")} to attach`;
  const none = needsArcs(tree) ? "No open questions" : "Phrases";
  return (
    <>
      <div className="row">
        <h2 className="eyebrow grow" aria-live="polite">
          {waiting.length ? left : none}
        </h2>
        {parsing && (
          <span className="muted row small-text">
            <Spinner /> Parsing
          </span>
        )}
      </div>
      {waiting.length > 1 && parsed_by && (
        <div className="waiting">
          {waiting.slice(0, 5).map((other) => (
            <button
              key={other}
              aria-pressed={other === word}
              onClick={() => commands.select(other)}
            >
              <bdi>{tree.words[other - 1]!.form}</bdi>{" "}
              <span className="figure">{percent(questions[other - 1]?.probability ?? 0)}</span>
            </button>
          ))}
        </div>
      )}
    </>
  );
}

function InFocus({ workspace, commands }: Props) {
  const { tree, parsing, teamwork } = workspace;
  const { word, empty, question, field, prompt, editable } = commands;
  const picking = { onHighlight: commands.highlight, onCancel: commands.cancel };
  if (prompt)
    return <Picker key={`${prompt.label} ${prompt.serial}`} items={[]} {...prompt} {...picking} />;
  if (word && field)
    return <FieldPicker {...{ workspace, word, field }} onPick={commands.pick} {...picking} />;
  const own = tree.words[(word ?? 0) - 1];
  return (
    <>
      {question ? (
        <Alternatives
          alternatives={question.alternatives.map((arc) => ({
            ...arc,
            said: <Attachment tree={tree} {...arc} />,
            current: arc.head === own?.head && arc.label === own.deprel,
          }))}
          previewed={commands.previewed ?? null}
          disabled={!editable}
          onPreview={commands.previewPlace}
          onAnswer={commands.answer}
        />
      ) : (
        own?.head === null &&
        needsArcs(tree) &&
        editable && (
          <p className="muted">
            Drag this word onto its head, or press <kbd>h</kbd>; <kbd>r</kbd> makes it the root.{" "}
            {teamwork?.unaided
              ? "This assignment is done without the parser's suggestions."
              : parsing
                ? "The parser's suggestions are on their way."
                : "Suggestions begin once a few sentences are accepted."}
          </p>
        )
      )}
      {tree.phrases && !empty && <PhraseTools tree={tree} commands={commands} />}
      {word && <WordFields workspace={workspace} word={word} onEdit={commands.edit} />}
      {empty && <EmptyFields tree={tree} commands={commands} />}
      <FurtherHeads tree={tree} commands={commands} />
    </>
  );
}

function Settled({ workspace: { tree, is_gold, status } }: Props) {
  if (!needsArcs(tree) && !tree.phrases?.nodes.length)
    return (
      <p className="muted">
        Drag one word onto another to make a phrase of them. Or mark words with <kbd>⇧←</kbd>{" "}
        <kbd>⇧→</kbd> or <kbd>k</kbd>, and group them with <kbd>⇧G</kbd>.
      </p>
    );
  return (
    <div className="settled">
      <CircleCheck />
      <p>
        {is_gold ? (
          "This is the gold tree. "
        ) : status === "accepted" ? (
          "You have accepted this tree. "
        ) : (
          <>
            Read the tree through, then accept it with <kbd>Enter</kbd>.{" "}
          </>
        )}
        To change a {tree.phrases ? "word or a phrase" : "word"}, click it or use <kbd>← →</kbd>.
      </p>
    </div>
  );
}
