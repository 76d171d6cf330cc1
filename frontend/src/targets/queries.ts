import { queryOptions } from "@tanstack/react-query";
import { api, byId, byIdWith, call } from "../api/client";

export const ruleSystemsQuery = (project: number) =>
  queryOptions({
    queryKey: ["rule-systems", project],
    queryFn: () => call(api.GET("/api/v1/projects/{id}/rule-systems/", byId(project))),
  });

export const ruleFileQuery = (system: number, path: string) =>
  queryOptions({
    queryKey: ["rule-file", system, path],
    queryFn: () => call(api.GET("/api/v1/rule-systems/{id}/file/", byIdWith(system, { path }))),
  });

export const isRules = (path: string) => /\.grs$/i.test(path);

export const ruleAddress = (system: number, file: string, line?: number | null) =>
  `/rule-systems/${system}?${new URLSearchParams({ file, ...(line && { line: `${line}` }) })}`;
