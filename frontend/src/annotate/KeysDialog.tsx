import { SOUND_KEYS } from "../sound/keys";
import { KeyList } from "../ui/KeyList";
import { KEYS } from "./keys";
import type { Tool } from "./tools/tool";

interface Props {
  tools: Record<string, Tool[]>;
  sound: boolean;
  onClose: () => void;
  onTour: () => void;
}

export function KeysDialog({ tools, sound, onClose, onTour }: Props) {
  const ofTools = Object.entries(tools).map(([title, own]) => ({
    title,
    keys: own.map(({ key, name }) => [key.replace(/^[A-Z]$/, "Shift $&"), name] as const),
  }));
  return (
    <KeyList groups={[...KEYS, ...(sound ? [SOUND_KEYS] : []), ...ofTools]} onClose={onClose}>
      <div className="row end">
        <button onClick={onTour}>Take the tour again</button>
      </div>
    </KeyList>
  );
}
