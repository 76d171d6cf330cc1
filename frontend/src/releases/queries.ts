import { queryOptions } from "@tanstack/react-query";
import { api, byIdWith, call, type Schema } from "../api/client";
import { underWay } from "../experiments/jobState";

export const releasesQuery = (treebank: number) =>
  queryOptions({
    queryKey: ["releases", treebank],
    queryFn: () =>
      call(api.GET("/api/v1/treebanks/{id}/releases/", byIdWith(treebank, { page_size: 500 }))),
    refetchInterval: ({ state }) => state.data?.results.some((row) => underWay(row.making)) && 700,
  });

export const downloadAddress = (release: number) => `/api/v1/releases/${release}/file/`;

export const total = ({ parts }: Schema["ReleaseContents"], of: "sentences" | "words") =>
  parts.reduce((sum, part) => sum + part[of], 0);

/** The findings of a level that no one has waived. */
export const open = ({ checks }: Schema["ReleaseContents"], level: string) =>
  checks.reduce((sum, row) => sum + (row.level === level ? row.findings - row.waived : 0), 0);
