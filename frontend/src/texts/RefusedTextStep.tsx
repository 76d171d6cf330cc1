import { useQuery } from "@tanstack/react-query";
import { NotSaved } from "../outbox/dialogs";
import type { Refusal } from "../outbox/Outbox";
import { Dialog } from "../ui/Dialog";
import { refresh, type TextEntry, textOutbox } from "./outbox";
import { BLOCK, blockQuery } from "./queries";

/** Asks what to do about a step of a clean-up that the server refused. */
export function RefusedTextStep({ entry, error }: Refusal<TextEntry>) {
  function drop() {
    textOutbox.discard(false);
    void refresh(entry.text);
  }
  if (entry.step.kind !== "edit") return <NotSaved {...{ entry, error }} onDrop={drop} />;
  return (
    <Dialog title={`A step on ${entry.name} was not saved`} wide>
      <p>{error.message}.</p>
      <Versions
        text={entry.text}
        position={entry.step.position!}
        mine={entry.step.to ?? ""}
        canInsist={error.body.code === "stale"}
        onDrop={drop}
      />
    </Dialog>
  );
}

interface Props {
  text: number;
  position: number;
  mine: string;
  canInsist: boolean;
  onDrop: () => void;
}

function Versions({ text, position, mine, canInsist, onDrop }: Props) {
  const block = useQuery({ ...blockQuery(text, position, false), staleTime: 0 });
  const saved = block.isFetchedAfterMount ? block.data?.[position % BLOCK]?.text : undefined;
  return (
    <>
      <div className="columns">
        {[
          ["Saved", saved],
          ["Yours", mine],
        ].map(([title, version]) => (
          <section key={title} className="stack tight">
            <h3>{title}</h3>
            <p className="card padded sentence-text" dir="auto">
              {version}
            </p>
          </section>
        ))}
      </div>
      <div className="row end">
        <button onClick={onDrop}>Keep the saved version</button>
        {canInsist && (
          <button
            className="primary"
            disabled={saved === undefined}
            onClick={() => textOutbox.insist({ was: saved })}
          >
            Use mine
          </button>
        )}
      </div>
    </>
  );
}
