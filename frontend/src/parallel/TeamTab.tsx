import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { Link } from "react-router";
import { api, byId, call } from "../api/client";
import { membersQuery, useAction } from "../api/queries";
import { Bar, Empty, Loaded, Notice } from "../ui/feedback";
import { Field, FormDialog, Option } from "../ui/Form";
import { counted, decimal, listed, number } from "../ui/words";
import { usePairing } from "./queries";

export function Component() {
  const { id, rights, stages } = usePairing();
  const [assigning, setAssigning] = useState(false);
  const [manages, reviews] = [rights.includes("manage"), rights.includes("review")];
  const shares = useQuery({
    queryKey: ["link shares", id],
    queryFn: () => call(api.GET("/api/v1/pairings/{id}/shares/", byId(id))),
  });
  const scores = useQuery({
    queryKey: ["link agreement", id],
    queryFn: () => call(api.GET("/api/v1/pairings/{id}/agreement/", byId(id))),
    enabled: reviews,
  }).data;
  const withdraw = useAction((person: number) =>
    call(
      api.DELETE("/api/v1/pairings/{id}/shares/{person}/", { params: { path: { id, person } } }),
    ),
  );
  const assign = manages && <button onClick={() => setAssigning(true)}>Assign pairs</button>;
  return (
    <>
      {reviews && stages.waiting && (
        <Notice
          actions={
            <Link className="button small primary" to={`/pairings/${id}/align?order=waiting`}>
              Adjudicate
            </Link>
          }
        >
          The annotators differ on {counted(stages.waiting, "pair")}.
        </Notice>
      )}
      <Loaded query={shares}>
        {(found) =>
          found.length ? (
            <>
              <div className="row">
                <h2 className="grow">Assignments</h2>
                {assign}
              </div>
              <ul className="card list rows">
                {found.map(({ person, name, pairs, done }) => (
                  <li key={person}>
                    <span className="grow">{name}</span>
                    <span className="share">
                      <Bar share={done / pairs} label={`Pairs that ${name} has finished`} />
                      <span className="figure">
                        {number(done)} of {number(pairs)}
                      </span>
                    </span>
                    {manages && (
                      <button
                        className="small quiet"
                        disabled={done === pairs}
                        onClick={() => withdraw.mutate(person)}
                      >
                        Take back the rest
                      </button>
                    )}
                  </li>
                ))}
              </ul>
            </>
          ) : (
            <Empty title="Nothing is assigned" actions={assign}>
              Anyone may align any pair, and what they accept is gold. Give pairs to two people to
              have them work blind, measure their agreement, and adjudicate.
            </Empty>
          )
        }
      </Loaded>
      {scores && scores.length > 0 && (
        <>
          <h2>Agreement on what was first handed in</h2>
          <table className="card">
            <thead>
              <tr>
                <th className="wide">People</th>
                {["Pairs", "Identical", "F-score", "With kinds of link", "Kappa"].map((name) => (
                  <th key={name} className="number">
                    {name}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {scores.map((row, i) => (
                <tr key={i}>
                  <td>{listed(row.people)}</td>
                  {[
                    number(row.pairs),
                    number(row.identical),
                    decimal(row.f_score),
                    decimal(row.f_score_with_kind),
                    decimal(row.kappa, 3),
                  ].map((figure, n) => (
                    <td key={n} className="number">
                      {figure}
                    </td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </>
      )}
      {assigning && <AssignDialog onClose={() => setAssigning(false)} />}
    </>
  );
}

function AssignDialog({ onClose }: { onClose: () => void }) {
  const { id, project } = usePairing();
  const members = (useQuery(membersQuery(project)).data ?? []).filter(
    ({ role }) => role !== "reader",
  );
  return (
    <FormDialog
      title="Assign pairs"
      submit="Assign"
      onClose={onClose}
      action={(value) =>
        call(
          api.POST("/api/v1/pairings/{id}/shares/", {
            ...byId(id),
            body: {
              people: members
                .map(({ person }) => person)
                .filter((person) => value(`person ${person}`)),
              copies: Number(value("copies")),
              pairs: Number(value("pairs")) || null,
              hide_suggestions: Boolean(value("hide")),
            },
          }),
        )
      }
    >
      <fieldset className="options">
        <legend>People</legend>
        {members.map(({ person, name, username }) => (
          <Option key={person} type="checkbox" name={`person ${person}`} label={name || username} />
        ))}
      </fieldset>
      <div className="columns">
        <Field
          label="How many pairs"
          name="pairs"
          type="number"
          min={1}
          placeholder="All that are free"
        />
        <Field
          label="People for each pair"
          name="copies"
          type="number"
          min={1}
          defaultValue={1}
          hint="Two or more work blind."
        />
      </div>
      <Option type="checkbox" name="hide" label="Hide the aligner's suggestions" />
    </FormDialog>
  );
}
