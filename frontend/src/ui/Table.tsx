import type { ComponentProps } from "react";

type Column = string | { title: string; className?: string; unseen?: boolean };

/** A column that takes the spare width. */
export const wide = (title: string): Column => ({ title, className: "wide" });
export const numeric = (title: string): Column => ({ title, className: "number" });
export const ACTIONS: Column = { title: "Actions", unseen: true };

/** A table, on a card unless `className` says otherwise. Its children are its rows. */
export function Table({
  columns,
  children,
  ...table
}: ComponentProps<"table"> & { columns: Column[] }) {
  const headings = columns.map((column) =>
    typeof column === "string" ? { title: column } : column,
  );
  return (
    <table className="card" {...table}>
      <thead>
        <tr>
          {headings.map(({ title, className, unseen }, place) => (
            <th key={place} className={className}>
              {unseen ? <span className="unseen">{title}</span> : title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>{children}</tbody>
    </table>
  );
}
