import { queryOptions } from "@tanstack/react-query";
import { useOutletContext } from "react-router";
import { api, byId, byIdWith, call, type Schema } from "../api/client";
import { queryClient } from "../api/queries";
import { unfinished } from "../jobs/JobProgress";

export type Pairing = Schema["Pairing"];
export type PairOrder = "text" | "unsure" | "waiting";

/** For the tabs of a pairing's page. */
export const usePairing = () => useOutletContext<Pairing>();

export const pairingQuery = (id: number) =>
  queryOptions({
    queryKey: ["pairing", id],
    queryFn: () => call(api.GET("/api/v1/pairings/{id}/", byId(id))),
  });

export const busy = ({ job }: Pairing) => Boolean(job && unfinished(job));

export const pairQuery = (id: number) =>
  queryOptions({
    queryKey: ["pair", id],
    queryFn: async (): Promise<Schema["PairWorkspace"]> => {
      const fetched = await call(api.GET("/api/v1/pairs/{id}/", byId(id)));
      // The reply to a step may have overtaken this one.
      const known = queryClient.getQueryData<Schema["PairWorkspace"]>(["pair", id]);
      return known && known.revision > fetched.revision ? known : fetched;
    },
  });

export const nextPairQuery = (pairing: number, order: PairOrder, after?: number) =>
  queryOptions({
    queryKey: ["next pair", pairing, order, after],
    queryFn: () =>
      call(api.GET("/api/v1/pairings/{id}/next/", byIdWith(pairing, { order, after }))),
    gcTime: 0,
  });

/** The options that send a file as a form. */
export function asForm(file: File) {
  const form = new FormData();
  form.append("file", file);
  return { body: { file: "" }, bodySerializer: () => form };
}
