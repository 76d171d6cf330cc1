import { Field, FormDialog } from "./Form";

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
