import { useQuery } from "@tanstack/react-query";
import { Download, Trash2, Upload } from "lucide-react";
import { useState } from "react";
import { Link, useNavigate } from "react-router";
import { api, byId, byIdWith, call, type Schema } from "../api/client";
import { DeleteDialog, Field, FormDialog } from "../ui/Form";
import { ACTIONS, numeric, Table, wide } from "../ui/Table";
import { ruleSystemsQuery } from "./queries";

type System = Schema["RuleSystem"];

/** The project's rule systems, under a treebank's views. */
export function RuleSystems({ project, manages }: { project: number; manages: boolean }) {
  const systems = useQuery(ruleSystemsQuery(project)).data;
  const [uploading, setUploading] = useState(false);
  const [deleting, setDeleting] = useState<System>();
  if (!systems || (!systems.length && !manages)) return null;
  return (
    <section className="stack rule-systems" aria-label="Rule systems">
      <div className="row">
        <div className="grow">
          <h2>Rule systems</h2>
          <p className="muted">
            A folder of Grew’s <code>.grs</code> files, such as the SUD project’s converter, can be
            the recipe of a view in any treebank of this project.
          </p>
        </div>
        {manages && (
          <button onClick={() => setUploading(true)}>
            <Upload /> Upload a rule system
          </button>
        )}
      </div>
      {systems.length > 0 && (
        <Table columns={["Rule system", wide("Used by"), numeric("Files"), ACTIONS]}>
          {systems.map((system) => (
            <tr key={system.id}>
              <td className="nowrap">
                <Link to={`/rule-systems/${system.id}`}>{system.name}</Link>
              </td>
              <td className="muted">
                {system.views.map(({ name, treebank }) => `${name} (${treebank})`).join(", ") ||
                  "No view uses it yet."}
              </td>
              <td className="number">{system.files.length}</td>
              <td className="actions">
                <button
                  className="icon"
                  aria-label={`Download ${system.name}`}
                  title="Download"
                  onClick={() => location.assign(`/api/v1/rule-systems/${system.id}/download/`)}
                >
                  <Download />
                </button>
                {manages && (
                  <button
                    className="icon"
                    aria-label={`Delete ${system.name}`}
                    title="Delete"
                    onClick={() => setDeleting(system)}
                  >
                    <Trash2 />
                  </button>
                )}
              </td>
            </tr>
          ))}
        </Table>
      )}
      {uploading && <UploadSystem {...{ project, systems }} onClose={() => setUploading(false)} />}
      {deleting && (
        <DeleteDialog
          name={deleting.name}
          onClose={() => setDeleting(undefined)}
          action={() => call(api.DELETE("/api/v1/rule-systems/{id}/", byId(deleting.id)))}
        >
          <p>Releases and exports that were made through it do not change.</p>
        </DeleteDialog>
      )}
    </section>
  );
}

const pathOf = (file: File) => file.webkitRelativePath || file.name;

/** A folder may hold corpora and much else. Only the rules and their lexicons are sent. */
async function needed(files: File[]): Promise<File[]> {
  const rules = files.filter((file) => /\.grs$/i.test(file.name));
  if (!rules.length || !files[0]!.webkitRelativePath) return files;
  const text = (await Promise.all(rules.map((file) => file.text()))).join("\n");
  return files.filter(
    (file) => /\.(grs|lex|lp)$/i.test(file.name) || text.includes(`${file.name}"`),
  );
}

interface UploadProps {
  project: number;
  systems: System[];
  onClose: () => void;
}

function UploadSystem({ project, systems, onClose }: UploadProps) {
  const navigate = useNavigate();
  const [files, setFiles] = useState<File[]>([]);
  const [typed, setTyped] = useState("");
  const suggested = files[0] ? pathOf(files[0]).split("/")[0]!.replace(/\..*$/, "") : "";
  const name = typed.trim() || suggested;
  async function send() {
    if (!files.length) throw new Error("Choose a folder, an archive or some files first.");
    const form = new FormData();
    for (const file of await needed(files)) {
      form.append("file", file);
      form.append("path", pathOf(file));
    }
    return call(
      api.POST("/api/v1/projects/{id}/rule-systems/", {
        ...byIdWith(project, { name }),
        body: { file: [] },
        bodySerializer: () => form,
      }),
    );
  }
  const chosen = ({ target }: { target: HTMLInputElement }) => setFiles([...(target.files ?? [])]);
  return (
    <FormDialog
      title="Upload a rule system"
      submit="Upload"
      action={send}
      onClose={onClose}
      onDone={(system) => system.files.length && navigate(`/rule-systems/${system.id}`)}
    >
      <Field label="A folder" type="file" {...{ webkitdirectory: "" }} onChange={chosen} />
      <Field
        label="Or an archive, or single files"
        type="file"
        multiple
        onChange={chosen}
        hint="The .grs files are kept, with their lexicons."
      />
      <Field
        label="Name"
        maxLength={200}
        placeholder={suggested}
        onChange={({ target }) => setTyped(target.value)}
        hint={
          systems.some((system) => system.name === name)
            ? `This replaces the files of ${name}, and its views will follow. Earlier versions of each file are kept.`
            : "Recipes call the rule system by this name."
        }
      />
    </FormDialog>
  );
}
