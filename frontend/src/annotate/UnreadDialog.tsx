import type { Workspace } from "../editor/steps";
import { Dialog } from "../ui/Dialog";

interface Props {
  workspace: Workspace;
  onAccept: () => void;
  onClose: () => void;
}

export function UnreadDialog({ workspace: { tree, unsure }, onAccept, onClose }: Props) {
  const doubted = new Set(unsure.map(({ word }) => word)).size;
  return (
    <Dialog title="Accept this tree unchanged?" onClose={onClose} keys={{ Enter: onAccept }}>
      <p>
        The parser is unsure of {doubted} of the {tree.words.length} words, and you have not changed
        or confirmed any of them.
      </p>
      <div className="row end">
        <button onClick={onClose}>
          Look again <kbd>Esc</kbd>
        </button>
        <button className="primary" onClick={onAccept}>
          Accept it <kbd>Enter</kbd>
        </button>
      </div>
    </Dialog>
  );
}
