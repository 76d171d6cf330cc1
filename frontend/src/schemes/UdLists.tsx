import { useQuery } from "@tanstack/react-query";
import { Upload } from "lucide-react";
import { api, byId, call, type Schema } from "../api/client";
import { useAction } from "../api/queries";
import { Notice } from "../ui/feedback";
import { FileButton } from "../ui/FileButton";
import { counted, when } from "../ui/words";

const ROUTE = "/api/v1/projects/{id}/ud-lists/";

function said({ origin, languages, uploaded_at, problem }: Schema["UdLists"]) {
  const size = `UD's lists for ${counted(languages, "language")}`;
  return {
    upload: `${size} were uploaded ${uploaded_at && when(uploaded_at)}.`,
    folder: `${size} come from the administrator's folder.`,
    udtools: `${size} come from the installed package udtools.`,
    none: `${problem ? `The site's copy of UD's lists cannot be read: ${problem}.` : "This site has no copy of UD's lists."} A lead can upload feats.json, deprels.json, edeprels.json, data.json and tospace.json from UD's tools, or a zip that holds them.`,
  }[origin];
}

/** Where the lists of what each language has declared come from, and the way to newer ones. */
export function UdLists({ project, manages }: { project: number; manages: boolean }) {
  const lists = useQuery({
    queryKey: ["ud-lists", project],
    queryFn: () => call(api.GET(ROUTE, byId(project))),
  }).data;
  const change = useAction(async (files: File[] | null) => {
    if (!files) return call(api.DELETE(ROUTE, byId(project)));
    const form = new FormData();
    for (const file of files) form.append("file", file);
    await call(api.POST(ROUTE, { ...byId(project), body: form as never }));
  });
  if (!lists) return null;
  return (
    <>
      <div className="row">
        <p className="grow muted">{said(lists)}</p>
        {manages && lists.origin === "upload" && (
          <button disabled={change.isPending} onClick={() => change.mutate(null)}>
            Remove the upload
          </button>
        )}
        {manages && (
          <FileButton label="UD's lists" disabled={change.isPending} onFiles={change.mutate}>
            <Upload /> Upload {lists.origin === "none" ? "the" : "newer"} lists
          </FileButton>
        )}
      </div>
      {change.error && <Notice tone="bad">{change.error.message}.</Notice>}
    </>
  );
}
