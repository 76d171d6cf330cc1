import { ChevronLeft, ChevronRight } from "lucide-react";
import { Alternatives } from "../annotate/Alternatives";
import type { Commands } from "../annotate/useCommands";
import type { Workspace } from "../editor/steps";
import { ChoiceText } from "../editor/wording";
import { Notice, Spinner } from "../ui/feedback";
import { capital, number } from "../ui/words";
import "./forest.css";
import type { Forest } from "./useForest";

interface Props {
  workspace: Workspace;
  commands: Commands;
  forest: Forest;
}

/** A count of any size, which comes as its digits. */
function figure(digits: string): string {
  if (digits.length <= 12) return BigInt(digits).toLocaleString("en");
  const power = String(digits.length - 1).replace(/\d/g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)]!);
  return `${digits[0]}.${digits[1]} × 10${power}`;
}

/** How many of a grammar's trees are left, and the questions that best tell them apart. */
export function ForestQuestions({ workspace, commands, forest }: Props) {
  const { trees, left, note, learnt, repaired, at_odds, questions } = workspace.forest!;
  const { asked, families, family, rank } = forest;
  const { tree, parsing, parsed_by } = workspace;
  const all = `${figure(trees)} tree${trees === "1" ? "" : "s"}`;
  const heading =
    trees === "0"
      ? "No parse"
      : repaired
        ? "Outside the grammar"
        : left === trees
          ? all
          : `${figure(left)} of ${all} left`;
  return (
    <>
      <div className="row">
        <h2 className="eyebrow grow" aria-live="polite" data-trees={left}>
          {heading}
        </h2>
        {parsing && <Spinner />}
        {forest.last > 0 && <Browser forest={forest} />}
      </div>
      {note && (
        <Notice tone="warn">
          {trees !== "0" && "No parse. "}
          {note}.{" "}
          {learnt
            ? "These trees are by the grammar learnt from the gold."
            : "You can build the tree by hand."}
        </Notice>
      )}
      {repaired && (
        <p className="muted">
          {capital(parsed_by ?? "")} gives {all}, but not this one.{" "}
          {commands.editable && (
            <button className="small" onClick={() => commands.take({ kind: "release" })}>
              Take the grammar's <kbd>o</kbd>
            </button>
          )}
        </p>
      )}
      {at_odds.length > 0 && !repaired && (
        <Notice tone="bad">
          No tree fits all of these. Take one back.
          {at_odds.map((choice, place) => (
            <div key={place}>
              <ChoiceText choice={choice} tree={tree} />
            </div>
          ))}
        </Notice>
      )}
      {rank > 0 && commands.editable && (
        <button onClick={forest.choose}>
          Choose this tree <kbd>Space</kbd>
        </button>
      )}
      {families.length > 1 && (
        <div className="waiting families" role="group" aria-label="Kinds of question (q)">
          {["", ...families].map((one) => (
            <button key={one} aria-pressed={one === family} onClick={() => forest.setFamily(one)}>
              {capital(one || "all")}
            </button>
          ))}
        </div>
      )}
      {asked.length > 0 && (
        <Alternatives
          alternatives={asked.map(({ choice, probability }) => ({
            probability,
            said: <ChoiceText choice={choice} tree={tree} />,
          }))}
          previewed={commands.previewed ?? null}
          disabled={!commands.editable}
          onPreview={commands.previewPlace}
          onAnswer={forest.answer}
        />
      )}
      {questions.length > 0 && (
        <p className="muted small-text">
          {forest.filtered ? (
            <>
              {asked.length
                ? "Only questions that begin or end here"
                : "No question begins or ends here"}
              .{" "}
              <button className="quiet small" onClick={() => commands.select()}>
                Show all <kbd>Esc</kbd>
              </button>
            </>
          ) : (
            "Answer any that you are sure of: its number for yes, with Shift for no. Choose a word for the questions about it."
          )}
        </p>
      )}
    </>
  );
}

function Browser({ forest: { rank, last, turn } }: { forest: Forest }) {
  return (
    <span className="row browser small-text muted figure">
      <button
        className="icon"
        aria-label="Previous tree (,)"
        title="Previous tree (,)"
        disabled={!rank}
        onClick={() => turn(-1)}
      >
        <ChevronLeft />
      </button>
      Tree {number(rank + 1)}
      <button
        className="icon"
        aria-label="Next tree (.)"
        title="Next tree (.)"
        disabled={rank === last}
        onClick={() => turn(1)}
      >
        <ChevronRight />
      </button>
    </span>
  );
}
