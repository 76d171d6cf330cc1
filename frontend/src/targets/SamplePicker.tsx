import { useQuery } from "@tanstack/react-query";
import { Upload } from "lucide-react";
import { useState } from "react";
import { api, byId, call, type Schema } from "../api/client";
import { treebanksQuery, useAction } from "../api/queries";
import { UploadDialog } from "../transfer/UploadDialog";
import { Notice } from "../ui/feedback";
import { counted } from "../ui/words";

interface Props {
  target: Schema["Target"];
  treebank: Schema["Treebank"];
  editable: boolean;
}

/** A sample is a treebank of the project, so that its trees can be corrected like any others. */
export function SamplePicker({ target, treebank, editable }: Props) {
  const project = treebank.project.id;
  const [uploading, setUploading] = useState<number>();
  const others = useQuery(treebanksQuery(project)).data?.results.filter(
    ({ id }) => id !== treebank.id,
  );
  const use = (sample: number | null) => {
    const body = { name: target.name, sample };
    return call(api.PATCH("/api/v1/targets/{id}/", { ...byId(target.id), body }));
  };
  const choose = useAction(use);
  const upload = useAction(async () => {
    const name = `${treebank.name}: sample of ${target.name}`.slice(0, 200);
    const known = others?.find((other) => other.id === target.sample || other.name === name);
    const body = { name, language: treebank.language, learns: false, follows_scheme: false };
    const { id } =
      known ??
      (await call(api.POST("/api/v1/projects/{id}/treebanks/", { ...byId(project), body })));
    await use(id);
    return id;
  }, setUploading);
  const error = choose.error ?? upload.error;
  return (
    <>
      <label className="row">
        <span className="muted nowrap">Gold sample</span>
        <select
          className="sample"
          disabled={!editable}
          value={target.sample ?? ""}
          onChange={({ target }) => choose.mutate(Number(target.value) || null)}
        >
          <option value="">None</option>
          {others?.map(({ id, name, tally }) => (
            <option key={id} value={id}>
              {name} ({counted(tally.gold, "tree")})
            </option>
          ))}
        </select>
      </label>
      {editable && (
        <button onClick={() => upload.mutate()}>
          <Upload /> Upload
        </button>
      )}
      {error && <Notice tone="bad">{error.message}.</Notice>}
      {uploading && <UploadDialog treebank={uploading} onClose={() => setUploading(undefined)} />}
    </>
  );
}
