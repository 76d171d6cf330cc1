import { useQuery } from "@tanstack/react-query";
import { inventoryQuery } from "../api/queries";
import { needsArcs, type Workspace } from "../editor/steps";
import { FIELD_NAMES, Form } from "../editor/wording";
import { type Item, Meaning, Picker } from "../ui/Picker";
import { percent } from "../ui/words";
import { distinct, entryFor, featureParts, valuesFor } from "./values";

export type Field = keyof typeof FIELD_NAMES;
export const FIELD_KEYS: Record<Field, string> = {
  head: "h",
  label: "l",
  upos: "t",
  lemma: "m",
  feats: "f",
  xpos: "p",
};

interface Props {
  workspace: Pick<Workspace, "tree" | "treebank" | "questions" | "rights">;
  word: number;
}

/** A word's values, each a button that opens its picker. */
export function WordFields({
  workspace: { tree, rights, treebank },
  word,
  onEdit,
}: Props & { onEdit: (field: Field) => void }) {
  const inventory = useQuery(inventoryQuery(treebank.id)).data;
  const { head, deprel, ...tags } = tree.words[word - 1]!;
  const shown = (field: Field) => {
    if (field === "head" && head !== null) return head ? <Form tree={tree} word={head} /> : "root";
    const value = field === "head" ? "_" : field === "label" ? deprel : tags[field];
    return value === "_" ? (
      <span className="muted">none</span>
    ) : (
      <bdi>{field === "feats" ? value.replaceAll("|", " ") : value}</bdi>
    );
  };
  const fields = ["head", "label", "upos", "lemma", "feats", "xpos"] as const;
  const meant = entryFor(inventory, "deprel", deprel) ?? entryFor(inventory, "xpos", tags.xpos);
  return (
    <div className="word-fields">
      {fields.slice(needsArcs(tree) ? 0 : 2).map((field) => (
        <button
          key={field}
          className={field}
          disabled={!rights.includes("annotate")}
          onClick={() => onEdit(field)}
        >
          <small>
            {FIELD_NAMES[field]} <kbd>{FIELD_KEYS[field]}</kbd>
          </small>
          <span>{shown(field)}</span>
        </button>
      ))}
      {meant && <Meaning of={meant} />}
    </div>
  );
}

interface PickerProps extends Props {
  field: Field;
  onPick: (value: string) => void;
  onHighlight: (value: string | null) => void;
  onCancel: () => void;
}

/** The values that a field could take, likeliest first. */
export function FieldPicker({ workspace, word, field, ...handlers }: PickerProps) {
  const inventory = useQuery(inventoryQuery(workspace.treebank.id)).data;
  const { words } = workspace.tree;
  const own = words[word - 1]!;
  const question = workspace.questions[word - 1];
  const head = words[(own.head ?? 0) - 1];
  const none = { value: "_", note: "none" };
  const items: Record<Field, () => Item[]> = {
    head: () => [
      ...words
        .map(({ form }, i) => ({ value: String(i + 1), text: form, note: String(i + 1) }))
        .filter((_, i) => i + 1 !== word),
      { value: "0", text: "root", note: "0" },
    ],
    label() {
      const likely = (question?.alternatives ?? [])
        .filter((arc) => arc.head === own.head)
        .map(({ label, probability }) => ({ value: label, note: percent(probability) }));
      return valuesFor(inventory, "deprel", { likely, word: own, head });
    },
    upos() {
      const likely = question?.upos.map((tag) => ({ ...tag, note: percent(tag.probability) }));
      return valuesFor(inventory, "upos", { likely });
    },
    lemma: () => distinct([{ value: own.form.toLowerCase() }, { value: own.form }]),
    feats: () => [...valuesFor(inventory, "feats"), none],
    xpos: () => [...valuesFor(inventory, "xpos", { word: own }), none],
  };
  const edited = (field === "lemma" || field === "feats") && own[field] !== "_" ? own[field] : "";
  const label =
    field === "head"
      ? "Head: type a word or its number, or click it"
      : field === "feats"
        ? "Features: Tab adds another"
        : FIELD_NAMES[field];
  return (
    <Picker
      key={field}
      label={label}
      items={items[field]()}
      open={field !== "head"}
      parts={field === "feats" ? featureParts(inventory, own) : undefined}
      initial={field === "lemma" ? edited || own.form : edited}
      {...handlers}
    />
  );
}
