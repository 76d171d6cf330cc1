import { ChevronDown, Download } from "lucide-react";
import { useState } from "react";
import { api, byId, call, type Schema } from "../api/client";
import { FormDialog, Select } from "../ui/Form";
import { Menu, MenuItem } from "../ui/Menu";
import { FEEDBACK, type Feedback } from "./feedback";

export function FeedbackField({ initial = "gold" }: { initial?: Feedback }) {
  return (
    <Select label="On accepting a sentence, they see" name="feedback" defaultValue={initial}>
      {Object.entries(FEEDBACK).map(([feedback, name]) => (
        <option key={feedback} value={feedback}>
          {name}
        </option>
      ))}
    </Select>
  );
}

/** What a lead can do with a training assignment. */
export function Teaching({ assignment: { id, feedback } }: { assignment: Schema["Assignment"] }) {
  const [changing, setChanging] = useState(false);
  const scores = `/api/v1/assignments/${id}/scores/`;
  return (
    <>
      <button className="small" onClick={() => setChanging(true)}>
        Change the feedback
      </button>
      <Menu
        trigger={
          <button className="small">
            <Download /> Download the scores <ChevronDown />
          </button>
        }
      >
        <MenuItem asChild>
          <a href={scores} download>
            A row for each person
          </a>
        </MenuItem>
        <MenuItem asChild>
          <a href={`${scores}?by_sentence=true`} download>
            A row for each person and sentence
          </a>
        </MenuItem>
      </Menu>
      {changing && (
        <FormDialog
          title="Change the feedback"
          submit="Change"
          onClose={() => setChanging(false)}
          action={(value) => {
            const body = { feedback: value("feedback") as Feedback };
            return call(api.PUT("/api/v1/assignments/{id}/feedback/", { ...byId(id), body }));
          }}
        >
          <FeedbackField initial={feedback} />
          <p className="muted">
            This also holds for the sentences that they have done. Until they are shown the gold, it
            stays hidden from them everywhere, and is left out of releases and off the public page.
          </p>
        </FormDialog>
      )}
    </>
  );
}
