import type { UseQueryResult } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { type Page, Paged } from "./Paged";
import { when } from "./words";

interface Entry {
  summary: string;
  author: string | null;
  /** Null where the gold was changed. */
  owner: unknown;
  made_at: string;
}

interface Props<Row> {
  query: UseQueryResult<Page<Row>>;
  onPage: (page: number) => void;
  empty: string;
  actions: (entry: Row) => ReactNode;
}

/** Who changed what, on a sentence, a pair or a document. */
export function HistoryList<Row extends Entry>({ query, onPage, empty, actions }: Props<Row>) {
  return (
    <Paged query={query} onPage={onPage} empty={<p className="muted">{empty}</p>}>
      {({ results }) => (
        <ul className="entries" aria-label="History">
          {results.map((entry, place) => (
            <li key={place}>
              <span className="grow">
                <span className="summary">{entry.summary}</span>
                <small>
                  {entry.author || "Treewright"}, {when(entry.made_at)}{" "}
                  {!entry.owner && <span className="badge gold">gold</span>}
                </small>
              </span>
              {actions(entry)}
            </li>
          ))}
        </ul>
      )}
    </Paged>
  );
}

export const GoBack = ({ onClick }: { onClick: () => void }) => (
  <button className="quiet small" onClick={onClick}>
    Go back here
  </button>
);
