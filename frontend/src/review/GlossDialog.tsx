import { miscItem } from "../tree/columns";
import { Dialog } from "../ui/Dialog";
import { Picker } from "../ui/Picker";
import type { Commands } from "./useAdjudication";
import type { Adjudication } from "./useRulings";

/** The reviewer's own gloss for the word in focus. */
export function GlossDialog({ state, commands }: { state: Adjudication; commands: Commands }) {
  const word = state.tree.words[(commands.word ?? 0) - 1];
  const close = () => commands.ask(null);
  if (!word) return null;
  return (
    <Dialog title={`Gloss “${word.form}”`} onClose={close}>
      <Picker
        label="Gloss"
        open
        items={[]}
        initial={miscItem(word.misc, "Gloss")}
        onCancel={close}
        onPick={(gloss) => {
          commands.pick("gloss", gloss);
          close();
        }}
      />
    </Dialog>
  );
}
