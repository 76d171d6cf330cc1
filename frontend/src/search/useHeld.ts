import type { UseQueryResult } from "@tanstack/react-query";
import { useState } from "react";
import type { Page } from "../ui/Paged";

/**
 * A page of a ranking that a job is `changing`. Its rows stay where they are until they have all
 * been dropped, or the `view` is another, so that a click never lands on a row that has just come.
 */
export function useHeld<Row extends { id: number }>(
  query: UseQueryResult<Page<Row>>,
  view: string,
  changing: boolean,
) {
  const [held, setHeld] = useState<{ view: string; rows: Row[] } | null>(null);
  const latest = query.data?.results ?? [];
  const rows = held?.rows ?? [];
  if (held && held.view !== view) setHeld(null);
  else if (changing && !rows.length && latest.length && !query.isFetching)
    setHeld({ view, rows: latest });
  return {
    rows: rows.length ? rows : latest,
    outranked: rows.some(({ id }) => !latest.some((row) => row.id === id)),
    release: () => setHeld(null),
    drop: (id: number) =>
      setHeld((now) => now && { ...now, rows: now.rows.filter((row) => row.id !== id) }),
  };
}
