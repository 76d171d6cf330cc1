import { api, byId, call } from "../api/client";
import { useAction } from "../api/queries";
import { Notice } from "../ui/feedback";
import { FileButton } from "../ui/FileButton";
import { sendFiles } from "./send";

/** Takes the types of a grammar's lexical entries from TDL files or a table. */
export function LexiconButton({ treebank, onRead }: { treebank: number; onRead?: () => void }) {
  const read = useAction(async (files: File[]) => {
    const { upload } = await sendFiles(treebank, files, () => {});
    const request = { ...byId(treebank), body: { upload } };
    await call(api.POST("/api/v1/treebanks/{id}/grammar/lexical-types/", request));
    onRead?.();
  });
  return (
    <>
      <FileButton label="A lexicon's files" disabled={read.isPending} onFiles={read.mutate}>
        Choose a lexicon
      </FileButton>
      {read.isSuccess && (
        <span className="badge" role="status">
          The lexicon has been read
        </span>
      )}
      {read.error && <Notice tone="bad">{read.error.message}.</Notice>}
    </>
  );
}
