import { queryOptions } from "@tanstack/react-query";
import { useRef, useState } from "react";
import { api, ApiError, byId, call, type Schema } from "../api/client";
import { queryClient } from "../api/queries";

export type Adjudication = Schema["Adjudication"];
export type Ruling = Omit<Schema["Ruling"], "revision">;

export const adjudicationQuery = (id: number) =>
  queryOptions({
    queryKey: ["adjudication", id],
    queryFn: async (): Promise<Adjudication> => {
      const fetched = await call(api.GET("/api/v1/sentences/{id}/adjudication/", byId(id)));
      // The reply to a ruling may have overtaken this one.
      const known = queryClient.getQueryData<Adjudication>(["adjudication", id]);
      return known && known.revision > fetched.revision ? known : fetched;
    },
  });

export async function send(state: Adjudication, ruling: Ruling): Promise<Adjudication> {
  const body = { ...ruling, revision: state.revision };
  const { queryKey } = adjudicationQuery(state.id);
  try {
    const next = await call(
      api.POST("/api/v1/sentences/{id}/adjudication/", { ...byId(state.id), body }),
    );
    queryClient.setQueryData(queryKey, next);
    return next;
  } catch (error) {
    if (error instanceof ApiError && error.status === 409)
      void queryClient.invalidateQueries({ queryKey });
    throw error;
  }
}

/**
 * Rulings go out one at a time, each worked out from the reply to the last, so that keys pressed
 * in quick succession answer successive differences. After a refusal, the rest are dropped.
 */
export function useRulings(id: number) {
  const line = useRef({ last: Promise.resolve(), refusals: 0 });
  const [complaint, setComplaint] = useState("");
  const [blocking, setBlocking] = useState<string[]>([]);
  function rule(decide: (state: Adjudication) => Ruling | string | null, then?: () => void) {
    const queue = line.current;
    const refusals = queue.refusals;
    queue.last = queue.last.then(async () => {
      const state = queryClient.getQueryData(adjudicationQuery(id).queryKey);
      const ruling = state && refusals === queue.refusals ? decide(state) : null;
      if (!state || ruling === null) return;
      try {
        if (typeof ruling === "string") throw new Error(ruling);
        await send(state, ruling);
        setComplaint("");
        then?.();
      } catch (error) {
        queue.refusals++;
        if (error instanceof ApiError && error.body.code === "blocked")
          setBlocking(error.body.message.split("; "));
        else setComplaint((error as Error).message);
      }
    });
  }
  return { rule, complaint, blocking, unblock: () => setBlocking([]) };
}
