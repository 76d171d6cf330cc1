import { useQuery } from "@tanstack/react-query";
import { splitsQuery } from "../api/queries";
import type { Workspace } from "../editor/steps";
import { Picker } from "../ui/Picker";
import { counted } from "../ui/words";
import { splitValue } from "./tools/words";
import type { Commands } from "./useCommands";
import { FieldPicker } from "./WordFields";

/** The picker for the field or the prompt that is in focus. */
export function OpenPicker({ workspace, commands }: { workspace: Workspace; commands: Commands }) {
  const { word, field, prompt } = commands;
  const form = prompt?.splitsOf;
  const splits = useQuery({
    ...splitsQuery(workspace.treebank.id, form ?? ""),
    enabled: Boolean(form),
  });
  const leading = splits.data?.map(({ parts, multiword, count }) => ({
    value: splitValue(parts, multiword),
    text: parts.join(" + "),
    description: multiword ? "as a multiword token" : "as tokens of their own",
    note: `${counted(count, "time")} in the gold`,
  }));
  const picking = { onHighlight: commands.highlight, onCancel: commands.cancel };
  if (prompt)
    return (
      <Picker
        key={`${prompt.label} ${prompt.serial}`}
        items={[]}
        {...{ leading, ...prompt, ...picking }}
      />
    );
  return (
    word &&
    field && <FieldPicker {...{ workspace, word, field }} onPick={commands.pick} {...picking} />
  );
}
