import { queryOptions } from "@tanstack/react-query";
import { api, byId, call } from "../api/client";

export const recipesQuery = queryOptions({
  queryKey: ["recipes"],
  queryFn: () => call(api.GET("/api/v1/recipes/")),
  staleTime: Infinity,
});

export const targetsQuery = (treebank: number) =>
  queryOptions({
    queryKey: ["targets", treebank],
    queryFn: () => call(api.GET("/api/v1/treebanks/{id}/targets/", byId(treebank))),
    staleTime: 60_000,
  });
