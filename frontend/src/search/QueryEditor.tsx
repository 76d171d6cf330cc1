import { Bookmark, MousePointerClick, Search } from "lucide-react";
import { useState } from "react";
import { ApiError } from "../api/client";
import { Notice, Spinner } from "../ui/feedback";

interface Props {
  /** The query that was last run, which `error` is about. */
  query: string;
  error: Error | null;
  busy: boolean;
  onRun: (query: string) => void;
  onExample: () => void;
  onSave: (query: string) => void;
}

export function QueryEditor({ query, error, busy, onRun, onExample, onSave }: Props) {
  const [text, setText] = useState(query);
  const trimmed = text.trim();
  return (
    <form
      className="query-editor"
      onSubmit={(event) => {
        event.preventDefault();
        onRun(trimmed);
      }}
    >
      <textarea
        className="code"
        aria-label="Query"
        aria-invalid={Boolean(error)}
        placeholder={
          'Words, a Grew request such as pattern { V -[obj]-> O }, or an XPath such as //node[@rel="obj"]'
        }
        rows={Math.min(16, Math.max(2, text.split("\n").length))}
        spellCheck={false}
        autoCapitalize="off"
        autoFocus
        value={text}
        onFocus={({ target }) =>
          target.selectionEnd || target.setSelectionRange(text.length, text.length)
        }
        onChange={({ target }) => setText(target.value)}
        onKeyDown={(event) => {
          const oneLine = !/[{\n]/.test(text) && !event.shiftKey;
          if (event.key !== "Enter" || event.nativeEvent.isComposing) return;
          if (!event.ctrlKey && !event.metaKey && !oneLine) return;
          event.preventDefault();
          onRun(trimmed);
        }}
      />
      {error && <QueryFault query={query} error={error} />}
      <div className="row wrap">
        <button className="primary">
          {busy ? <Spinner /> : <Search />} Search <kbd>Ctrl Enter</kbd>
        </button>
        <button type="button" onClick={onExample}>
          <MousePointerClick /> By example
        </button>
        <span className="grow" />
        <button type="button" className="quiet" disabled={!trimmed} onClick={() => onSave(trimmed)}>
          <Bookmark /> Save
        </button>
      </div>
    </form>
  );
}

/** The line at fault, in three parts. The server counts code points. */
function atFault(query: string, start: number, end: number): [string, string, string] {
  const points = Array.from(query);
  const before = points.slice(0, start).join("").split("\n").at(-1)!;
  const line = Array.from(points.slice(start).join("").split("\n")[0]!);
  return [before, line.slice(0, end - start).join("") || " ", line.slice(end - start).join("")];
}

function QueryFault({ query, error }: { query: string; error: Error }) {
  const body = error instanceof ApiError ? (error.body as { start?: number; end?: number }) : {};
  const parts = body.start !== undefined && atFault(query, body.start, body.end ?? body.start);
  return (
    <Refusal error={error}>
      {parts && (
        <pre className="fault">
          {parts[0]}
          <mark>{parts[1]}</mark>
          {parts[2]}
        </pre>
      )}
    </Refusal>
  );
}

export function Refusal({ error, children }: { error: Error; children?: React.ReactNode }) {
  return (
    <Notice tone="bad">
      <WithCode text={error.message} />.{children}
    </Notice>
  );
}

export const WithCode = ({ text }: { text: string }) =>
  text.split("`").map((part, i) => (i % 2 ? <code key={i}>{part}</code> : part));
