import { Download } from "lucide-react";
import type { ReactNode } from "react";
import type { Schema } from "../api/client";
import { useProject } from "../ui/hooks";
import { address } from "../ui/words";
import { useScope } from "./scope";

interface Props {
  title: string;
  note?: string;
  table: keyof Schema["Dashboard"];
  /** Why there is nothing to show, if there is not. */
  empty: string | false;
  children: ReactNode;
}

/** A card of the dashboard, with its table to download. */
export function Panel({ title, note, table, empty, children }: Props) {
  const file = address(`/api/v1/projects/${useProject().id}/dashboard/file/`, {
    ...useScope(),
    table,
  });
  return (
    <section className="card padded stack" aria-label={title}>
      <div className="row">
        <div className="grow">
          <h2>{title}</h2>
          {note && <p className="muted small-text">{note}</p>}
        </div>
        {!empty && (
          <a className="button small" href={file} aria-label={`${title} as CSV`}>
            <Download /> CSV
          </a>
        )}
      </div>
      {empty ? <p className="muted">{empty}</p> : children}
    </section>
  );
}
