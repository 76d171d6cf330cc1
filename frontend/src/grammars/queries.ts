import { queryOptions } from "@tanstack/react-query";
import { api, byId, call } from "../api/client";

export const grammarQuery = (id: number) =>
  queryOptions({
    queryKey: ["grammar", id],
    queryFn: () => call(api.GET("/api/v1/treebanks/{id}/grammar/", byId(id))),
  });
