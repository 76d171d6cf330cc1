import { packed, type Workspace } from "../editor/steps";
import { Attachment, ReadingText } from "../editor/wording";
import { type Alternative, Alternatives } from "./Alternatives";
import { OTHER_KEYS } from "./bindings";
import type { About } from "./focus";
import type { Commands } from "./useCommands";

const SOURCES: Record<string, string> = {
  lexicon: "In the lexicon",
  file: "Listed in the file",
  given: "As in another place",
};

/** Beside an answer that is certain, the odds that the others once had would only mislead. */
function withoutOddsIfSettled(alternatives: Alternative[], said: string): Alternative[] {
  const total = alternatives.reduce((sum, { probability }) => sum + probability, 0);
  if (total < 1.02 && !said) return alternatives;
  let left = 1;
  return alternatives.map((one, place) => {
    left -= one.probability;
    return said ? { ...one, note: place ? "" : said } : left < -0.02 ? { ...one, note: "" } : one;
  });
}

/** The readings and the arcs that the word in focus could have. The digits from 1 answer one list. */
export function WordQuestions({
  workspace,
  commands,
}: {
  workspace: Workspace;
  commands: Commands;
}) {
  const { tree, decisions } = workspace;
  const { word, question, readings } = commands;
  const own = tree.words[(word ?? 0) - 1];
  if (!own) return null;
  const kinds = decisions.flatMap(({ choice }) =>
    choice.word === word && choice.holds ? choice.kind : [],
  );
  const decided = (...needed: string[]) =>
    needed.every((kind) => kinds.some((one) => one === kind)) ? "yours" : "";
  const lists: [About, string, Alternative[] | undefined, string][] = [
    [
      "reading",
      "Reading",
      readings?.alternatives.map((reading) => ({
        said: (
          <>
            {reading.source in SOURCES && (
              <small className="source">{SOURCES[reading.source]}</small>
            )}
            <ReadingText reading={reading} beside={readings.alternatives[0]} />
          </>
        ),
        probability: reading.probability,
        current: packed(reading) === packed(own),
      })),
      decided("lemma", "upos", "xpos", "feats"),
    ],
    [
      "arc",
      "Head and label",
      question?.alternatives.map((arc) => ({
        ...arc,
        said: <Attachment tree={tree} {...arc} />,
        current: arc.head === own.head && arc.label === own.deprel,
      })),
      decided("arc"),
    ],
  ];
  return lists.map(([about, title, alternatives, said]) => {
    const first = about === commands.about;
    return (
      alternatives && (
        <div key={about} className="word-question" data-about={about} data-first={first}>
          <h4 className="eyebrow">{title}</h4>
          <Alternatives
            name={about === "arc" ? "Alternatives" : "Readings"}
            alternatives={withoutOddsIfSettled(alternatives, alternatives[0]?.current ? said : "")}
            keys={first ? undefined : OTHER_KEYS}
            previewed={about === commands.previewedIn ? (commands.previewed ?? null) : null}
            disabled={!commands.editable}
            onPreview={(place) => commands.previewPlace(place, about)}
            onAnswer={(place, holds) => commands.answer(place, holds, about)}
          />
        </div>
      )
    );
  });
}
