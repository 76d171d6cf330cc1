import { keepPreviousData, queryOptions } from "@tanstack/react-query";
import { api, byId, byIdWith, call, type Schema } from "../api/client";

export type Text = Schema["TextState"];
export type Paragraph = Schema["TextParagraph"];
export type Step = Schema["TextStep"];
export type ProposalKind = keyof Text["proposals"];

/** Paragraphs are fetched this many at a time, so the length of a book never matters. */
export const BLOCK = 20;

export const textQuery = (id: number) =>
  queryOptions({
    queryKey: ["text", id],
    queryFn: () => call(api.GET("/api/v1/texts/{id}/", byId(id))),
  });

export function blockQuery(id: number, position: number, tokens: boolean) {
  const start = position - (position % BLOCK);
  return queryOptions({
    queryKey: ["paragraphs", id, start, tokens],
    queryFn: () =>
      call(
        api.GET("/api/v1/texts/{id}/paragraphs/", byIdWith(id, { start, count: BLOCK, tokens })),
      ),
    staleTime: 15_000,
    gcTime: 60_000,
  });
}

export const pageQuery = (id: number, number: number) =>
  queryOptions({
    queryKey: ["scanned page", id, number],
    queryFn: () =>
      call(api.GET("/api/v1/texts/{id}/pages/{number}/", { params: { path: { id, number } } })),
    staleTime: Infinity,
  });

export interface WordList {
  doubt: "unknown" | "suspicious";
  order: "alphabet" | "frequency";
  page: number;
}

export const wordsQuery = (id: number, list: WordList) =>
  queryOptions({
    queryKey: ["text words", id, list],
    queryFn: () =>
      call(api.GET("/api/v1/texts/{id}/words/", byIdWith(id, { ...list, page_size: 80 }))),
    placeholderData: keepPreviousData,
  });

export const wordQuery = (id: number, form: string) =>
  queryOptions({
    queryKey: ["text words", id, form],
    queryFn: () => call(api.GET("/api/v1/texts/{id}/word/", byIdWith(id, { form }))),
  });

export const proposalCount = (text: Text) =>
  Object.values(text.proposals).reduce((sum, count) => sum + count, 0);
