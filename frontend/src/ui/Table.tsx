import type { ReactNode } from "react";

type Column = string | { title: string; className?: string; unseen?: boolean };

/** A column that takes the spare width. */
export const wide = (title: string): Column => ({ title, className: "wide" });
export const numeric = (title: string): Column => ({ title, className: "number" });
export const ACTIONS: Column = { title: "Actions", unseen: true };

/** A table on a card. Its children are its rows. */
export function Table({ columns, children }: { columns: Column[]; children: ReactNode }) {
  const headings = columns.map((column) =>
    typeof column === "string" ? { title: column } : column,
  );
  return (
    <table className="card">
      <thead>
        <tr>
          {headings.map(({ title, className, unseen }) => (
            <th key={title} className={className}>
              {unseen ? <span className="unseen">{title}</span> : title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>{children}</tbody>
    </table>
  );
}
