import { Dialog } from "../ui/Dialog";
import { KEYS } from "./keys";
import type { Tool } from "./tools/tool";

interface Props {
  tools: Record<string, Tool[]>;
  onClose: () => void;
  onTour: () => void;
}

export function KeysDialog({ tools, onClose, onTour }: Props) {
  const ofTools = Object.entries(tools).map(([title, own]) => ({
    title,
    keys: own.map(({ key, name }) => [key.replace(/^[A-Z]$/, "Shift $&"), name] as const),
  }));
  return (
    <Dialog title="Keys" onClose={onClose} wide>
      <KeyGroups groups={[...KEYS, ...ofTools]} />
      <div className="row end">
        <button onClick={onTour}>Take the tour again</button>
      </div>
    </Dialog>
  );
}

type Groups = readonly { title: string; keys: readonly (readonly [string, string])[] }[];

export function KeyGroups({ groups }: { groups: Groups }) {
  return (
    <div className="key-groups">
      {groups.map(({ title, keys }) => (
        <section key={title}>
          <h3>{title}</h3>
          <dl>
            {keys.map(([key, does]) => (
              <div key={key}>
                <dt>
                  <kbd>{key}</kbd>
                </dt>
                <dd>{does}</dd>
              </div>
            ))}
          </dl>
        </section>
      ))}
    </div>
  );
}

/** A capital letter is shown with the Shift that it takes. */
export const Key = ({ name }: { name: string }) => <kbd>{name.replace(/^[A-Z]$/, "⇧$&")}</kbd>;
