import type { UseQueryResult } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Loaded } from "./feedback";
import { Pager } from "./Pager";

export interface Page<Row> {
  count: number;
  page: number;
  pages: number;
  results: Row[];
}

interface Props<Found> {
  query: UseQueryResult<Found>;
  onPage: (page: number) => void;
  /** Shown instead, when no page has anything. */
  empty: ReactNode;
  children: (found: Found) => ReactNode;
}

/** One page of a list, with the way to the others. */
export function Paged<Found extends Page<unknown>>({
  query,
  onPage,
  empty,
  children,
}: Props<Found>) {
  return (
    <Loaded query={query}>
      {(found) =>
        found.count ? (
          <>
            {children(found)}
            <Pager of={found} onPage={onPage} />
          </>
        ) : (
          empty
        )
      }
    </Loaded>
  );
}
