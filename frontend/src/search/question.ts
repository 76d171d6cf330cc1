import { keepPreviousData, queryOptions, useQuery } from "@tanstack/react-query";
import { useOutletContext, useSearchParams } from "react-router";
import { api, byIdWith, call, type Schema } from "../api/client";
import { treebanksQuery } from "../api/queries";

export type Match = Schema["SearchMatch"];
export type Tier = Match["tier"];

/** What is asked. All of it lives in the address, so that every search can be linked to. */
export interface Question {
  query: string;
  treebank?: number;
  tier?: Tier;
  person?: number;
  parser?: boolean;
  subcorpus?: number;
  metadata?: string;
  rows?: string;
  columns?: string;
  row?: string;
  column?: string;
}

export type View = "lines" | "trees" | "table" | "rewrite";
type Fields = Partial<Record<keyof Question | "view" | "page", string | number | boolean | null>>;

export const useProject = () => useOutletContext<Schema["Project"]>();

export function parameters(fields: Fields): string {
  const given = Object.entries(fields).filter(([, value]) => value);
  return new URLSearchParams(given.map(([name, value]) => [name, String(value)])).toString();
}

export const searchAddress = (project: number, fields: Fields) =>
  `/projects/${project}/search?${parameters(fields)}`;

export function useQuestion() {
  const [params, setParams] = useSearchParams();
  const text = (name: string) => params.get(name) || undefined;
  const id = (name: string) => Number(params.get(name)) || undefined;
  const question: Question = {
    query: text("query") ?? "",
    treebank: id("treebank"),
    tier: text("tier") as Tier | undefined,
    person: id("person"),
    parser: text("parser") ? true : undefined,
    subcorpus: id("subcorpus"),
    metadata: text("metadata"),
    rows: text("rows"),
    columns: text("columns"),
    row: text("row"),
    column: text("column"),
  };
  const view = (text("view") ?? "lines") as View;
  return {
    question,
    view,
    page: id("page") ?? 1,
    change: (fields: Fields) =>
      setParams(parameters({ ...question, view: text("view"), ...fields })),
  };
}

export type SearchState = ReturnType<typeof useQuestion>;

/** Keys matter to a list of matches only where a cell of the table is picked. */
export const forMatches = (question: Question): Question =>
  question.row || question.column ? question : { ...question, rows: undefined, columns: undefined };

const POLL_MS = 1000;

/**
 * While the index is built, the browser waits, so that no thread of the server has to.
 * With `wait: false`, the answer says how far the index has come, and is renewed.
 */
export const matchesQuery = (
  project: number,
  asked: Question & { page?: number; page_size?: number; trees?: boolean; wait?: false },
) =>
  queryOptions({
    queryKey: ["search", project, asked],
    async queryFn({ signal }) {
      const request = { ...byIdWith(project, { ...asked, wait: false }), signal };
      for (;;) {
        const found = await call(api.GET("/api/v1/projects/{id}/search/", request));
        if (found.indexed == null || asked.wait === false) return found;
        await new Promise((resume) => setTimeout(resume, POLL_MS));
      }
    },
    placeholderData: keepPreviousData,
    refetchInterval: ({ state }) => state.data?.indexed != null && POLL_MS,
    refetchOnWindowFocus: false,
  });

export const tableQuery = (project: number, question: Question) => {
  const asked = { ...question, row: undefined, column: undefined };
  return queryOptions({
    queryKey: ["search-table", project, asked],
    queryFn: () => call(api.GET("/api/v1/projects/{id}/search/table/", byIdWith(project, asked))),
    refetchOnWindowFocus: false,
  });
};

export const useTreebanks = (project: number) =>
  useQuery(treebanksQuery(project)).data?.results ?? [];
