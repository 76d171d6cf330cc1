import type { ReactNode } from "react";
import { Dialog } from "../ui/Dialog";
import type { Entry, Refusal } from "./Outbox";

export function NotSaved({ entry, error, onDrop }: Refusal<Entry> & { onDrop: () => void }) {
  return (
    <Dialog title={`A step on ${entry.name} was not saved`} onClose={onDrop}>
      <p>{error.message}.</p>
      <div className="row end">
        <button onClick={onDrop}>OK</button>
      </div>
    </Dialog>
  );
}

interface VersionsProps {
  name: string;
  message: ReactNode;
  /** What only the saved version has, and what only this tab has. Absent if the words changed. */
  only?: [ReactNode, ReactNode];
  onKeep: () => void;
  onInsist: () => void;
}

export function TwoVersions({ name, message, only, onKeep, onInsist }: VersionsProps) {
  return (
    <Dialog title={`Two versions of ${name}`} wide={Boolean(only)}>
      <p>{message}</p>
      {only && (
        <div className="columns">
          {["Only in the saved version", "Only in this tab"].map((title, place) => (
            <section key={title} className="card padded stack tight">
              <strong>{title}</strong>
              {only[place]}
            </section>
          ))}
        </div>
      )}
      <div className="row end">
        <button onClick={onKeep}>Keep the saved version</button>
        {only && (
          <button className="primary" onClick={onInsist}>
            Apply my steps to it
          </button>
        )}
      </div>
    </Dialog>
  );
}
