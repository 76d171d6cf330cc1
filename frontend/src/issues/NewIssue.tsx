import { useState } from "react";
import { api, call, type Schema } from "../api/client";
import type { Tree } from "../tree/layout";
import { Form, Select } from "../ui/Form";
import { Composer } from "./Composer";
import { AssigneeSelect, filed, FilingOptions } from "./fields";

interface Props {
  project?: number;
  treebank?: number;
  sentence?: number;
  /** The sentence as the person sees it, and the word that they have selected. */
  tree?: Tree;
  word?: number | null;
  /** On a layer's page: that layer, and the selected span. */
  about?: Pick<Schema["NewIssue"], "layer" | "part">;
  onDone: (issue: Schema["Issue"]) => void;
  onCancel: () => void;
}

/** The first and last of the words below a word; in a phrase tree, of the phrase above it. */
function phraseOf(tree: Tree, word: number): [number, number] {
  const parents = new Map(
    tree.phrases?.edges.map(({ child, parent }) => [child, parent]) ??
      tree.words.map(({ head }, i) => [i + 1, head ?? 0]),
  );
  const top = (tree.phrases && parents.get(word)) || word;
  const inside = tree.words.flatMap((_, i) => {
    let node: number | undefined = i + 1;
    for (let climbed = 0; node && node !== top && climbed <= parents.size; climbed++)
      node = parents.get(node);
    return node === top ? [i + 1] : [];
  });
  return [inside[0]!, inside.at(-1)!];
}

function partsOf(tree?: Tree, word?: number | null): [string, Schema["Part"]][] {
  const own = word && tree?.words[word - 1];
  if (!tree || !own) return [];
  const [first, last] = phraseOf(tree, word);
  const phrase = tree.words.slice(first - 1, last).map(({ form }) => form);
  const parts: [string, Schema["Part"]][] = [[`The word “${own.form}”`, { kind: "word", word }]];
  if (own.head !== null)
    parts.push([`The arc into “${own.form}” (${own.deprel})`, { kind: "arc", word }]);
  if (last > first)
    parts.push([`The phrase “${phrase.join(" ")}”`, { kind: "phrase", word: first, last }]);
  return parts;
}

export function NewIssue({
  project,
  treebank,
  sentence,
  tree,
  word,
  about,
  onDone,
  onCancel,
}: Props) {
  const [kind, setKind] = useState("");
  const parts = partsOf(tree, word);
  const part = parts.find(([, one]) => one.kind === kind)?.[1];
  return (
    <Form
      submit="Post"
      onCancel={onCancel}
      onDone={(thread: Schema["Thread"]) => onDone(thread.issue)}
      action={(value) =>
        call(
          api.POST("/api/v1/issues/", {
            body: {
              text: value("text"),
              treebank,
              sentence,
              part,
              ...about,
              assignee: Number(value("assignee")) || null,
              ...filed(value("filing")),
            },
          }),
        )
      }
    >
      <Composer label="What is the matter?" project={project} autoFocus />
      {tree && (
        <Select
          label="About"
          value={part?.kind ?? ""}
          onChange={({ target }) => setKind(target.value)}
        >
          <option value="">The sentence{parts.length ? "" : " (or click a word)"}</option>
          {parts.map(([name, one]) => (
            <option key={one.kind} value={one.kind}>
              {name}
            </option>
          ))}
        </Select>
      )}
      <div className="columns">
        <Select label="Category" name="filing">
          <option value="">None</option>
          <FilingOptions project={project} />
        </Select>
        <AssigneeSelect project={project} name="assignee" />
      </div>
    </Form>
  );
}
