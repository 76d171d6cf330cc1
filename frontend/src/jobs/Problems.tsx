import type { Schema } from "../api/client";
import { number } from "../ui/words";

type Problem = Schema["Problem"];

function Entry({
  problem: { file, line, cause, more, source },
  tone,
}: {
  problem: Problem;
  tone: string;
}) {
  return (
    <li>
      <span className={`badge ${tone}`}>{tone === "bad" ? "Error" : "Warning"}</span>
      <div className="grow">
        {file && <span className="muted">{line ? `${file}, line ${line}` : file}: </span>}
        {cause}
        {more ? ` (and ${number(more)} more like it)` : ""}
        {source && <pre tabIndex={0}>{source}</pre>}
      </div>
    </li>
  );
}

/** Sentences that could not be read, with their text, and what was guessed or repaired. */
export function Problems({ warnings, errors }: { warnings: Problem[]; errors: Problem[] }) {
  if (!warnings.length && !errors.length) return null;
  return (
    <ul className="problems" aria-label="Problems" tabIndex={0}>
      {errors.map((problem, i) => (
        <Entry key={`e${i}`} problem={problem} tone="bad" />
      ))}
      {warnings.map((problem, i) => (
        <Entry key={`w${i}`} problem={problem} tone="warn" />
      ))}
    </ul>
  );
}
