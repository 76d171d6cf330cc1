import { useQuery } from "@tanstack/react-query";
import { useEffect } from "react";
import { useLocation, useNavigate } from "react-router";
import {
  nextQuery,
  queryClient,
  type QueueOrder,
  type QueueScope,
  sentenceQuery,
} from "../api/queries";
import type { Workspace } from "../editor/steps";
import { useHits } from "../treebank/hits";
import { useFilters } from "../ui/hooks";
import { address } from "../ui/words";

export const ORDERS: Record<QueueOrder, string> = {
  document: "In document order",
  unsure: "Least sure first",
  changed: "Changed by a reparse",
};

export function useScope(): QueueScope {
  const filters = useFilters();
  const named = filters.get("order") ?? "";
  return {
    order: named in ORDERS ? (named as QueueOrder) : "document",
    assignment: Number(filters.get("assignment")) || undefined,
    subcorpus: Number(filters.get("subcorpus")) || undefined,
  };
}

export const addressOf = (sentence: number, { order, ...scope }: QueueScope) =>
  address(`/sentences/${sentence}`, { order: order === "document" ? null : order, ...scope });

/** The way on from a sentence. The next one is loaded while the person works on this. */
export function useQueue({ id, treebank }: Workspace) {
  const scope = useScope();
  const filters = useFilters();
  const navigate = useNavigate();
  const cameFrom = (useLocation().state as { finished?: number } | null)?.finished;
  const hits = useHits(id);
  const queued = useQuery({ ...nextQuery(treebank.id, scope, id), enabled: !hits }).data?.id;
  const next = hits ? hits.following : queued;
  const within = (sentence: number) => hits?.addressOf(sentence) ?? addressOf(sentence, scope);
  useEffect(() => {
    if (next) void queryClient.prefetchQuery(sentenceQuery(next));
  }, [next]);
  return {
    order: scope.order,
    setOrder: (order: string) => filters.set("order", order),
    /** The sentence that was finished just before this one. */
    cameFrom,
    hits,
    addressOf: within,
    open: (sentence?: number) => sentence && void navigate(within(sentence)),
    moveOn() {
      if (hits && !next) return hits.back();
      const onward = next
        ? within(next)
        : address(`/treebanks/${treebank.id}/annotate`, { ...scope, after: id });
      void navigate(onward, { state: { finished: id }, flushSync: true });
    },
  };
}
