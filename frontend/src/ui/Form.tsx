import clsx from "clsx";
import { type ComponentProps, type ReactNode, useId } from "react";
import { useAction } from "../api/queries";
import { Dialog } from "./Dialog";
import { Notice } from "./feedback";

export type Values = (name: string) => string;

interface Props<T> {
  submit: string;
  action: (value: Values) => Promise<T>;
  onDone?: (result: T) => unknown;
  onCancel?: () => void;
  /** Shown once the action has succeeded. */
  done?: string;
  danger?: boolean;
  /** What stands beside the button that sends it. */
  beside?: ReactNode;
  children?: ReactNode;
}

/** A form that sends itself, and shows the server's refusal where there is one. */
export function Form<T>({
  submit,
  action,
  onDone,
  onCancel,
  done,
  danger,
  beside,
  children,
}: Props<T>) {
  const sending = useAction(action, onDone);
  return (
    <form
      className="stack"
      onChange={() => !sending.isPending && sending.reset()}
      onSubmit={(event) => {
        event.preventDefault();
        const data = new FormData(event.currentTarget);
        sending.mutate((name) => (data.get(name) as string | null) ?? "");
      }}
    >
      {children}
      {sending.error && <Notice tone="bad">{sending.error.message}</Notice>}
      <div className={clsx("row", onCancel && "end")}>
        {onCancel && (
          <button type="button" onClick={onCancel}>
            Cancel
          </button>
        )}
        <button className={danger ? "danger" : "primary"} disabled={sending.isPending}>
          {submit}
        </button>
        {beside}
        {done && (
          <span role="status" className="muted">
            {sending.isSuccess && done}
          </span>
        )}
      </div>
    </form>
  );
}

export function FormDialog<T>({
  title,
  wide,
  onClose,
  onDone,
  ...form
}: Props<T> & { title: string; wide?: boolean; onClose: () => void }) {
  return (
    <Dialog title={title} wide={wide} onClose={onClose}>
      <Form
        {...form}
        onCancel={onClose}
        onDone={(result) => {
          onClose();
          onDone?.(result);
        }}
      />
    </Dialog>
  );
}

/** Asks before something is deleted. Its children say what goes with it. */
export function DeleteDialog<T>({
  name,
  ...dialog
}: Omit<Props<T>, "submit" | "danger"> & { name: string; onClose: () => void }) {
  return <FormDialog title={`Delete ${name}?`} submit="Delete" danger {...dialog} />;
}

interface Labelled {
  label: string;
  hint?: ReactNode;
}

export function Field({ label, hint, ...input }: Labelled & ComponentProps<"input">) {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <input id={id} dir="auto" aria-describedby={hint ? `${id}-hint` : undefined} {...input} />
      {hint && <small id={`${id}-hint`}>{hint}</small>}
    </div>
  );
}

export function Select({ label, ...select }: { label: string } & ComponentProps<"select">) {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <select id={id} {...select} />
    </div>
  );
}

/** A radio button or a tick box, with a line that explains it. */
export function Option({ label, hint, ...input }: Labelled & ComponentProps<"input">) {
  return (
    <label className="option">
      <input type="radio" {...input} />
      <span>
        {label}
        {hint && <small>{hint}</small>}
      </span>
    </label>
  );
}
