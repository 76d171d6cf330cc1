import { useQuery } from "@tanstack/react-query";
import { Download, Pencil, Plus, Trash2 } from "lucide-react";
import { useState } from "react";
import { Link, useNavigate } from "react-router";
import { api, byId, call, type Schema } from "../api/client";
import { recipesQuery, targetsQuery } from "../api/queries";
import { ExportDialog } from "../transfer/ExportDialog";
import { RecipeOptions } from "../transfer/RecipeOptions";
import { Empty, Loaded } from "../ui/feedback";
import { Field, FormDialog, Select } from "../ui/Form";
import { useTreebank } from "../ui/hooks";
import { ACTIONS, numeric, Table, wide } from "../ui/Table";

type Target = Schema["Target"];
type Doing = ["export" | "rename" | "delete", Target] | ["new"] | [];

const steps = ({ recipe }: Target) =>
  [...recipe.matchAll(/^(?:transform|recipe) = "(.*)"/gm)].map((found) => found[1]).join(" → ");

export function TargetsTab() {
  const { treebank, manages } = useTreebank();
  const targets = useQuery(targetsQuery(treebank.id));
  const [[doing, target], setDoing] = useState<Doing>([]);
  const close = () => setDoing([]);
  const add = manages && (
    <button className="primary" onClick={() => setDoing(["new"])}>
      <Plus /> New view
    </button>
  );
  const about =
    "A view shows this treebank in another theory, by a recipe whose rules you can edit. It is drawn live on the annotation page, and can be exported.";
  const tool = (what: "export" | "rename" | "delete", row: Target, Icon: typeof Plus) => (
    <button
      className="icon"
      aria-label={`${what} ${row.name}`}
      title={what}
      onClick={() => setDoing([what, row])}
    >
      <Icon />
    </button>
  );
  return (
    <>
      <Loaded query={targets}>
        {(rows) =>
          rows.length ? (
            <>
              <div className="row">
                <p className="grow">{about}</p>
                {add}
              </div>
              <Table columns={["View", wide("Steps"), numeric("Version"), ACTIONS]}>
                {rows.map((row) => (
                  <tr key={row.id}>
                    <td className="nowrap">
                      <Link to={`/targets/${row.id}`}>{row.name}</Link>
                    </td>
                    <td className="muted">{steps(row)}</td>
                    <td className="number">{row.revision}</td>
                    <td className="actions">
                      {tool("export", row, Download)}
                      {manages && tool("rename", row, Pencil)}
                      {manages && tool("delete", row, Trash2)}
                    </td>
                  </tr>
                ))}
              </Table>
            </>
          ) : (
            <Empty title="No target views yet" actions={add}>
              {about}
            </Empty>
          )
        }
      </Loaded>
      {doing === "new" && <NewTarget treebank={treebank.id} onClose={close} />}
      {doing === "export" && (
        <ExportDialog treebank={treebank} target={target.id} onClose={close} />
      )}
      {doing === "rename" && (
        <FormDialog
          title="Rename the view"
          submit="Rename"
          onClose={close}
          action={(value) => {
            const body = { name: value("name") };
            return call(api.PATCH("/api/v1/targets/{id}/", { ...byId(target.id), body }));
          }}
        >
          <Field label="Name" name="name" required defaultValue={target.name} />
        </FormDialog>
      )}
      {doing === "delete" && (
        <FormDialog
          title={`Delete ${target.name}?`}
          submit="Delete"
          danger
          onClose={close}
          action={() => call(api.DELETE("/api/v1/targets/{id}/", byId(target.id)))}
        >
          <p>Its recipe goes with it. The treebank's own trees do not change.</p>
        </FormDialog>
      )}
    </>
  );
}

function NewTarget({ treebank, onClose }: { treebank: number; onClose: () => void }) {
  const navigate = useNavigate();
  const [start, setStart] = useState("");
  const [file, setFile] = useState<File>();
  const title = useQuery(recipesQuery).data?.find(({ name }) => name === start)?.title;
  return (
    <FormDialog
      title="New view"
      submit="Create"
      onClose={onClose}
      onDone={(target: Target) => navigate(`/targets/${target.id}`)}
      action={async (value) => {
        const name = value("name") || (title ?? file?.name ?? "");
        const body = { name, start_from: start, recipe: start ? "" : await file?.text() };
        return call(api.POST("/api/v1/treebanks/{id}/targets/", { ...byId(treebank), body }));
      }}
    >
      <Select
        label="Start from"
        required={!file}
        value={start}
        onChange={({ target }) => setStart(target.value)}
      >
        <option value="">Choose a recipe…</option>
        <RecipeOptions />
      </Select>
      {!start && (
        <Field
          label="Or a recipe of your own"
          type="file"
          accept=".toml"
          onChange={({ target }) => setFile(target.files?.[0])}
        />
      )}
      <Field label="Name" name="name" placeholder={title ?? file?.name} />
    </FormDialog>
  );
}
