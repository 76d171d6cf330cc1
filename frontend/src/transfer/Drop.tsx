import { useMutation } from "@tanstack/react-query";
import clsx from "clsx";
import { FileUp } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Schema } from "../api/client";
import { useSession } from "../api/queries";
import { Bar, Notice } from "../ui/feedback";
import { fileSize } from "../ui/words";
import { sendFiles } from "./send";

interface Props {
  treebank: number;
  /** Whether the server is to read the files as a treebank. */
  preview?: boolean;
  /** Whether a whole folder may be chosen too. */
  folder?: boolean;
  onSent: (upload: Schema["Preview"], folder: string) => void;
  children: ReactNode;
}

/** Takes files, and sends them at once. */
export function Drop({ treebank, preview = false, folder, onSent, children }: Props) {
  const limit = useSession()?.upload_limit ?? Infinity;
  const [sent, setSent] = useState(0);
  const [over, setOver] = useState(false);
  const upload = useMutation({
    mutationFn(files: File[]) {
      const size = files.reduce((sum, file) => sum + file.size, 0);
      if (size > limit)
        throw new Error(`That is ${fileSize(size)}, and the upload limit is ${fileSize(limit)}.`);
      return sendFiles(treebank, files, setSent, preview);
    },
    onSuccess: (reply, [first]) => onSent(reply, first!.webkitRelativePath.split("/")[0]!),
  });
  function take(chosen: FileList | null) {
    const files = [...(chosen ?? [])].filter((file) => !/\/\./.test(file.webkitRelativePath));
    if (files.length) upload.mutate(files);
  }
  if (upload.isPending) {
    return (
      <div className="job-progress">
        <span className="title">{sent < 1 ? "Sending" : "Reading"}</span>
        <Bar share={sent} label="Upload" />
      </div>
    );
  }
  return (
    <>
      <label
        className={clsx("drop", over && "over")}
        onDragEnter={() => setOver(true)}
        onDragLeave={() => setOver(false)}
      >
        <FileUp />
        <strong>Drop files here, or click to choose</strong>
        {children}
        <input type="file" multiple onChange={({ target }) => take(target.files)} />
      </label>
      {folder && (
        <label className="button folder-choice">
          Choose a folder
          <input
            type="file"
            className="unseen"
            {...{ webkitdirectory: "" }}
            onChange={({ target }) => take(target.files)}
          />
        </label>
      )}
      {upload.error && <Notice tone="bad">{upload.error.message}</Notice>}
    </>
  );
}
