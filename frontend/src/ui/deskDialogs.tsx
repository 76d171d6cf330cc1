import type { ComponentProps, ReactNode } from "react";
import { KeyGroups } from "../annotate/KeysDialog";
import { Dialog } from "./Dialog";
import { Field, FormDialog } from "./Form";

export function KeyList({
  groups,
  onClose,
}: ComponentProps<typeof KeyGroups> & { onClose: () => void }) {
  return (
    <Dialog title="Keys" onClose={onClose} wide>
      <KeyGroups groups={groups} />
    </Dialog>
  );
}

interface SendBackProps {
  send: (comment: string) => Promise<unknown>;
  onDone?: () => void;
  onClose: () => void;
}

export function SendBackToAll({ send, ...rest }: SendBackProps) {
  return (
    <FormDialog
      {...rest}
      title="Send back to the annotators"
      submit="Send back"
      action={(value) => send(value("comment"))}
    >
      <Field label="What should they look at?" name="comment" required />
    </FormDialog>
  );
}

export function NotSaved(props: { name: string; cause: string; onDrop: () => void }) {
  return (
    <Dialog title={`A step on ${props.name} was not saved`} onClose={props.onDrop}>
      <p>{props.cause}.</p>
      <div className="row end">
        <button onClick={props.onDrop}>OK</button>
      </div>
    </Dialog>
  );
}

interface VersionsProps {
  name: string;
  said: ReactNode;
  /** What only the saved version has, and what only this tab has. Absent if the words changed. */
  only?: [ReactNode, ReactNode];
  onKeep: () => void;
  onInsist: () => void;
}

export function TwoVersions({ name, said, only, onKeep, onInsist }: VersionsProps) {
  return (
    <Dialog title={`Two versions of ${name}`} wide={Boolean(only)}>
      <p>{said}</p>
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
