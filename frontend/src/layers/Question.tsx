import { type Item, Picker } from "../ui/Picker";
import { counted } from "../ui/words";
import { chainsOf, type Scheme, spanById } from "./marks";
import type { LayerEditor, Prompt } from "./useLayerEditor";

const NONE = "_";
const typeItems = (types: Scheme["types"]): Item[] =>
  types.map(({ name, meaning }) => ({ value: name, note: meaning }));

/** The list that a key or a button has opened. */
export function Question({ editor, prompt }: { editor: LayerEditor; prompt: NonNullable<Prompt> }) {
  const { workspace, passage, numbers, selection, span, item, relation } = editor;
  const { scheme } = workspace;
  function done() {
    editor.ask(null);
    editor.preview([]);
  }
  const list = (label: string, items: Item[], onPick: (value: string) => void, more = {}) => (
    <Picker key={label} {...{ label, items, onPick }} onCancel={done} {...more} />
  );
  const previewing = {
    onHighlight: (id: string | null) => editor.preview(spanById(workspace, id ?? "")?.words ?? []),
  };
  const here = selection.words[0] ?? 0;
  const distance = ({ words }: { words: number[] }) =>
    Math.abs(here - words[0]!) * (words[0]! > here ? 20 : 1);

  switch (prompt.what) {
    case "type": {
      const none = scheme.chains || !scheme.types.length ? [{ value: NONE, text: "No type" }] : [];
      const mark = (label: string) => editor.mark(label === NONE ? "" : label);
      return list("Type", [...typeItems(scheme.types), ...none], mark);
    }
    case "sense":
      return list("Sense", typeItems(scheme.relation_types), (label) => editor.revise({ label }));
    case "relation":
      return list("Relation", typeItems(scheme.relation_types), (label) =>
        editor.ask({ what: "target", label }),
      );
    case "chain": {
      const items = chainsOf(workspace)
        .filter((chain) => !chain.some(({ id }) => id === span?.id))
        .map((chain) => ({
          chain,
          nearest: chain.toSorted((a, b) => distance(a) - distance(b))[0]!,
        }))
        .sort((a, b) => distance(a.nearest) - distance(b.nearest))
        .map(({ chain, nearest }) => ({
          value: nearest.id,
          text: `${numbers.get(nearest.id) ?? "•"} ${passage.spelled(chain[0]!.words, 8)}`,
          note: chain.length > 1 ? counted(chain.length, "mention") : "",
        }));
      const link = (id: string) => editor.link(spanById(workspace, id)!);
      return list("Choose a chain, or click a mention", items, link, previewing);
    }
    case "target": {
      const items = workspace.spans
        .filter(({ id }) => id !== span?.id)
        .toSorted((a, b) => distance(a) - distance(b))
        .map(({ id, words, label }) => ({
          value: id,
          text: passage.spelled(words, 8),
          note: label,
        }));
      const relate = (id: string) => editor.relate(prompt.label, spanById(workspace, id)!);
      return list(`${scheme.roles[1]}: choose or click it`, items, relate, previewing);
    }
    case "attribute": {
      const offered = relation ? scheme.relation_attributes : scheme.attributes;
      const now = item?.attributes ?? {};
      const name = prompt.name ?? (offered.length === 1 ? offered[0]!.name : undefined);
      if (!name) {
        const names = [...new Set([...offered.map(({ name }) => name), ...Object.keys(now)])];
        const items = names.map((value) => ({ value, note: now[value] }));
        return list("Attribute", items, (name) => editor.ask({ what: "attribute", name }));
      }
      const values = offered.find((attribute) => attribute.name === name)?.values;
      const used = [...workspace.spans, ...workspace.relations].map((one) => one.attributes[name]);
      const known = values?.length
        ? values
        : [...new Set(used)].filter((value) => value !== undefined);
      const set = (value: string) => {
        const others = Object.entries(now).filter(([other]) => other !== name);
        editor.revise({
          attributes: Object.fromEntries(value === NONE ? others : [...others, [name, value]]),
        });
      };
      const items = [
        ...known.map((value) => ({ value })),
        ...(now[name] ? [{ value: NONE, text: "None" }] : []),
      ];
      return list(name, items, set, { open: values?.length === 0 });
    }
  }
}
