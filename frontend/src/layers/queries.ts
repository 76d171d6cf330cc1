import { queryOptions } from "@tanstack/react-query";
import { useOutletContext } from "react-router";
import { api, byId, call, type Schema } from "../api/client";
import { queryClient } from "../api/queries";
import type { Workspace } from "./marks";

/** One layer of one document. */
export interface SheetId {
  id: number;
  document: number;
}

export const sheetOf = ({ layer, document }: Workspace): SheetId => ({
  id: layer.id,
  document: document.id,
});

export const sheetAddress = ({ id, document }: SheetId) => `/layers/${id}/documents/${document}`;

export const sheetQuery = (path: SheetId, person?: number) => {
  const queryKey = ["sheet", path.id, path.document, person];
  return queryOptions({
    queryKey,
    async queryFn() {
      const params = { path, query: { person } };
      const fetched = await call(api.GET("/api/v1/layers/{id}/documents/{document}/", { params }));
      // The reply to a step may have overtaken this one.
      const known = queryClient.getQueryData<Workspace>(queryKey);
      return known && known.revision > fetched.revision ? known : (fetched as Workspace);
    },
  });
};

export const textQuery = (path: SheetId, wording: string) =>
  queryOptions({
    queryKey: ["sheet text", path.id, path.document, wording],
    queryFn: () =>
      call(api.GET("/api/v1/layers/{id}/documents/{document}/text/", { params: { path } })),
    refetchOnWindowFocus: false,
  });

export const layersQuery = (treebank: number) =>
  queryOptions({
    queryKey: ["layers", treebank],
    queryFn: () => call(api.GET("/api/v1/treebanks/{id}/layers/", byId(treebank))),
  });

export type LayerContext = Schema["LayerProgress"] & { treebank: Schema["Treebank"] };

/** For the views of one layer in one treebank. */
export const useLayer = () => useOutletContext<LayerContext>();
