import type { StreamParser } from "@codemirror/language";
import { Download } from "lucide-react";
import { api, byId, byIdWith, call, type Schema } from "../api/client";
import { useAction } from "../api/queries";
import { DraftPane } from "../code/DraftPane";
import { useDraft } from "../code/useDraft";
import { sendFiles } from "../transfer/send";
import { save } from "../tree/picture";
import { Notice } from "../ui/feedback";
import { FileButton } from "../ui/FileButton";
import { useTreebank } from "../ui/hooks";
import { Menu, MenuItem } from "../ui/Menu";
import { capital, counted, when } from "../ui/words";

const EXAMPLE = `# For example:
S -> NP VP
NP -> "the" N
VP -> V NP
N -> "ferry" | "island"
V -> "leaves"`;

const SYNTAX: StreamParser<unknown> = {
  token(stream) {
    if (stream.match(/'[^']*'|"[^"]*"/)) return "string";
    if (stream.match(/#.*/)) return "comment";
    if (stream.match(/->|\||%\s*start/)) return "keyword";
    if (stream.match(/\[[\d.e-]+\]|\?\w+/)) return "number";
    if (!stream.match(/\w+/)) stream.next();
    return null;
  },
};

interface Props {
  saved: Schema["GrammarText"];
  versions: Schema["GrammarEntry"][];
}

export function GrammarEditor({ saved: { number = 0, text = "" }, versions }: Props) {
  const { treebank, manages } = useTreebank();
  const { id, name } = treebank;
  const draft = useDraft(`grammar:${id}`, { text, revision: number });
  const keep = useAction(() => {
    const body = { text: draft.text, number: draft.revision };
    return call(api.POST("/api/v1/treebanks/{id}/grammar/text/", { ...byId(id), body }));
  });
  const open = useAction(
    async (from: File[] | number) => {
      keep.reset();
      if (typeof from === "number")
        return call(
          api.GET("/api/v1/treebanks/{id}/grammar/text/", byIdWith(id, { number: from })),
        );
      const { upload } = await sendFiles(id, from, () => {});
      return call(
        api.POST("/api/v1/treebanks/{id}/grammar/file/", { ...byId(id), body: { upload } }),
      );
    },
    (opened) => draft.edit(opened.text ?? ""),
  );
  const savable = manages && draft.changed && !draft.overtaken && !keep.isPending;
  return (
    <div className="grammar-editor stack tight">
      <DraftPane
        label="The grammar"
        draft={draft}
        syntax={SYNTAX}
        example={manages ? EXAMPLE : undefined}
        readOnly={!manages}
        error={keep.error ?? open.error}
        onRun={() => savable && keep.mutate()}
      >
        {manages && (
          <>
            <button className="primary" disabled={!savable} onClick={() => keep.mutate()}>
              Save and reparse <kbd>Ctrl Enter</kbd>
            </button>
            <FileButton label="A grammar's file" onFiles={open.mutate}>
              Open a file
            </FileButton>
          </>
        )}
        <span className="grow" />
        {number > 0 && (
          <Menu trigger={<button className="quiet">Version {number}</button>}>
            {versions.map((version) => (
              <MenuItem key={version.number} onSelect={() => open.mutate(version.number)}>
                Open version {version.number}{" "}
                <span className="muted">
                  {counted(version.rules, "rule")}, {version.author}, {when(version.made_at)}
                </span>
              </MenuItem>
            ))}
          </Menu>
        )}
        <button
          className="icon"
          aria-label="Download the grammar"
          title="Download"
          onClick={() => save(new Blob([draft.text]), `${name}.cfg`)}
        >
          <Download />
        </button>
      </DraftPane>
      {keep.data?.warnings.slice(0, 5).map(({ line, cause }, place) => (
        <Notice key={place} tone="warn">
          {line ? `Line ${line}: ${cause}` : capital(cause)}.
        </Notice>
      ))}
    </div>
  );
}
