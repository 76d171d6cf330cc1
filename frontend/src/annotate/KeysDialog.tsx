import { Dialog } from "../ui/Dialog";
import { KEYS } from "./keys";

export function KeysDialog({ onClose, onTour }: { onClose: () => void; onTour: () => void }) {
  return (
    <Dialog title="Keys" onClose={onClose} wide>
      <KeyGroups groups={KEYS} />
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
