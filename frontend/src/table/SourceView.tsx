import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useEffect, useRef, useState } from "react";
import type { Commands } from "../annotate/useCommands";
import { api, byId, call, type Schema } from "../api/client";
import { CodeEditor, type CodeHandle } from "../code/CodeEditor";
import { useDraft } from "../code/useDraft";
import type { Workspace } from "../editor/steps";
import { Loaded, Notice } from "../ui/feedback";
import { capital } from "../ui/words";
import "./table.css";

const NAMES = { conllu: "CoNLL-U", penn: "Brackets", negra: "NEGRA export" };

interface Props {
  confirmed: Workspace;
  commands: Commands;
  onLeave: () => void;
}

/** The sentence as the text of a file, to be edited as such. */
export default function SourceView(props: Props) {
  const { id, revision, parsed_by } = props.confirmed;
  const [place, setPlace] = useState(0);
  const sources = useQuery({
    queryKey: ["source", id, revision, parsed_by],
    queryFn: () => call(api.GET("/api/v1/sentences/{id}/source/", byId(id))),
    gcTime: 0,
  });
  return (
    <Loaded query={sources}>
      {(found) => (
        <Text key={place} source={found[place] ?? found[0]!} {...props}>
          {found.length > 1 && (
            <select aria-label="Format" value={place} onChange={(e) => setPlace(+e.target.value)}>
              {found.map(({ format }, i) => (
                <option key={format} value={i}>
                  {NAMES[format]}
                </option>
              ))}
            </select>
          )}
        </Text>
      )}
    </Loaded>
  );
}

function Text({
  source: { format, text },
  confirmed: { id, revision },
  commands,
  onLeave,
  children,
}: Props & { source: Schema["SourceText"]; children: React.ReactNode }) {
  const draft = useDraft(`source:${id}:${format}`, { text, revision });
  const editor = useRef<CodeHandle>(null);
  const [paused, setPaused] = useState(draft.text);
  useEffect(() => editor.current?.goTo(1), []);
  useEffect(() => {
    const timer = setTimeout(() => setPaused(draft.text), 350);
    return () => clearTimeout(timer);
  }, [draft.text]);
  const check = (text: string) =>
    call(api.POST("/api/v1/sentences/{id}/source/", { ...byId(id), body: { format, text } }));
  const checked = useQuery({
    queryKey: ["source problems", id, revision, format, paused],
    queryFn: () => check(paused),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  const problems = checked.data ?? [];
  const unreadable = (found: typeof problems) => found.find(({ level }) => level === "unreadable");

  async function apply() {
    if (!draft.changed) return onLeave();
    setPaused(draft.text);
    if (unreadable(await check(draft.text))) return;
    commands.apply({ kind: "source", value: format, text: draft.text }, {});
    draft.discard();
    onLeave();
  }
  return (
    <div className="source-view" onKeyDown={(event) => event.key === "Escape" && onLeave()}>
      <CodeEditor
        label={`The sentence as ${NAMES[format]}`}
        ref={editor}
        value={draft.text}
        readOnly={!commands.editable}
        faulty={unreadable(problems)?.line ?? undefined}
        stays
        tabs={format !== "penn"}
        onChange={draft.edit}
        onRun={() => void apply()}
      />
      {checked.error && <Notice tone="bad">{checked.error.message}.</Notice>}
      {draft.overtaken && (
        <Notice tone="warn">
          The tree has changed since you began this text, which would replace it.
        </Notice>
      )}
      {problems.length > 0 && (
        <ul aria-label="Problems" tabIndex={0}>
          {problems.map(({ line, level, message }, place) => (
            <li key={place}>
              <button className="quiet small" onClick={() => editor.current?.goTo(line ?? 1)}>
                <span className={`badge ${level === "warning" ? "warn" : "bad"}`}>{level}</span>
                {line ? `Line ${line}: ${message}` : capital(message)}
              </button>
            </li>
          ))}
        </ul>
      )}
      <div className="row">
        {children}
        <span className="grow" />
        <button disabled={!draft.changed} onClick={draft.discard}>
          Discard my changes
        </button>
        <button disabled={!draft.changed || !commands.editable} onClick={() => void apply()}>
          Apply <kbd>Ctrl Enter</kbd>
        </button>
      </div>
    </div>
  );
}
