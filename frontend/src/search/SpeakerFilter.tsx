import { useQueries } from "@tanstack/react-query";
import { speechQuery } from "../api/queries";
import { Select } from "../ui/Form";
import type { SearchState } from "./question";

const MOST_TREEBANKS = 12;
const CLAUSE = /\b(?:speaker_id|speaker)\s*=\s*"(?:[^"\\]|\\.)*"/;

/** Sets the speaker among the conditions on metadata. Shown where sentences have speakers. */
export function SpeakerFilter({
  searchState,
  treebanks,
}: {
  searchState: SearchState;
  treebanks: number[];
}) {
  const { metadata = "" } = searchState.question;
  const found = useQueries({ queries: treebanks.slice(0, MOST_TREEBANKS).map(speechQuery) });
  const speakers = found.flatMap(({ data }) => data?.speakers ?? []);
  const clauses = new Map(
    speakers.map(({ key, name }) => [`${key} = ${JSON.stringify(name)}`, name]),
  );
  if (!clauses.size) return null;
  const others = metadata.replace(CLAUSE, "").split(";");
  return (
    <Select
      label="Speaker"
      value={CLAUSE.exec(metadata)?.[0] ?? ""}
      onChange={({ target }) => {
        const all = [...others, target.value].map((one) => one.trim()).filter(Boolean);
        searchState.change({ metadata: all.join("; ") });
      }}
    >
      <option value="">Anyone</option>
      {[...clauses].map(([clause, name]) => (
        <option key={clause} value={clause}>
          {name}
        </option>
      ))}
    </Select>
  );
}
