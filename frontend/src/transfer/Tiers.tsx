import type { Schema } from "../api/client";
import { miscItem } from "../tree/columns";
import { metadata, speakerOf } from "../tree/speech";
import { Select } from "../ui/Form";
import { Table, wide } from "../ui/Table";

export type Mapping = Pick<Schema["ImportOrder"], "tiers" | "tokens" | "columns">;

const ROLES = {
  sentence: "Sentence",
  word: "Word",
  morph: "Morph",
  gloss: "Gloss",
  pos: "Part of speech",
  translation: "Translation",
  speaker: "Speaker",
  ignore: "Leave it out",
};
const RARER_ROLES = {
  id: "Sentence id",
  title: "Title of the text",
  note: "Note",
  begin: "Start time",
  end: "End time",
  recording: "Name of the recording",
  lemma: "Lemma",
  upos: "Universal part of speech",
  features: "Features",
  head: "Head",
  relation: "Dependency relation",
  misc: "Items of MISC",
  metadata: "Comment lines",
};

const options = (roles: Record<string, string>) =>
  Object.entries(roles).map(([role, name]) => (
    <option key={role} value={role}>
      {name}
    </option>
  ));

interface Props {
  preview: Schema["Preview"];
  mapping: Mapping;
  onChange: (changes: Mapping) => void;
}

/** How the tiers of an ELAN, FLEx or Toolbox file were understood, and the way to say otherwise. */
export function Tiers({ preview: { tiers = [], formats }, mapping, onChange }: Props) {
  const toolbox = formats.includes("toolbox");
  const chosen = (mapping.tiers ?? "").split("\n").filter(Boolean);
  const choiceFor = (name: string) => chosen.find((one) => one.replace(/=[^=]*$/, "") === name);
  function choose(name: string, role: string) {
    const others = chosen.filter((one) => one !== choiceFor(name));
    onChange({ tiers: [...others, `${name}=${role}`].join("\n") });
  }
  return (
    <>
      <div className="tiers">
        <Table columns={[toolbox ? "Marker" : "Tier", wide("Begins with"), "Is read as"]}>
          {tiers.map(({ name, role = "", sample }) => (
            <tr key={name}>
              <td className="nowrap">
                <code>{name}</code>
              </td>
              <td className="muted sample" dir="auto">
                {sample}
              </td>
              <td>
                <select
                  aria-label={`Role of ${name}`}
                  value={choiceFor(name)?.split("=").at(-1) ?? role.split(":")[0]}
                  onChange={({ target }) => choose(name, target.value)}
                >
                  {!role && <option value="">No role</option>}
                  {options(ROLES)}
                  <optgroup label="Others">{options(RARER_ROLES)}</optgroup>
                </select>
              </td>
            </tr>
          ))}
        </Table>
      </div>
      <div className="row bottom">
        <Select
          label="The tokens of the trees are"
          value={mapping.tokens ?? "words"}
          onChange={({ target }) => onChange({ tokens: target.value as Mapping["tokens"] })}
        >
          <option value="words">Words</option>
          <option value="morphs">Morphs</option>
        </Select>
        {toolbox && (
          <Select
            label="The columns are aligned by"
            value={mapping.columns ?? ""}
            onChange={({ target }) =>
              onChange({ columns: (target.value || undefined) as Mapping["columns"] })
            }
          >
            <option value="">Whichever fits</option>
            <option value="bytes">Bytes</option>
            <option value="characters">Characters</option>
          </Select>
        )}
      </div>
    </>
  );
}

/** A sentence's tokens over their glosses and tags, as they will be imported. */
export function Interlinear({ tree }: { tree: Schema["TreeView"] }) {
  const keys = tree.comments.map((comment) => comment.split("=")[0]!.trim());
  const translations = keys.filter((key) => /^(text_[a-z]{2,3}|translation)$/.test(key));
  return (
    <div className="interlinear">
      <p dir={tree.direction}>
        {speakerOf(tree) && <bdi className="badge">{speakerOf(tree)}</bdi>}
        {tree.words.map(({ form, misc, xpos }, place) => (
          <span key={place}>
            <bdi>{form}</bdi>
            <bdi>{miscItem(misc, "Gloss")}</bdi>
            <small>{xpos !== "_" && xpos}</small>
          </span>
        ))}
      </p>
      {translations.map((key) => (
        <p key={key} className="muted" dir="auto">
          ‘{metadata(tree, key)}’
        </p>
      ))}
    </div>
  );
}
