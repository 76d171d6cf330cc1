import clsx from "clsx";
import { useState } from "react";
import type { Schema } from "../api/client";
import { quoted } from "../tree/graph";
import type { Tree } from "../tree/layout";

/** Pointing at a variable shows it everywhere that it stands. */
export function Mrs({ mrs, tree }: { mrs: Schema["MrsView"]; tree: Tree }) {
  const [lit, light] = useState("");
  const variable = (name: string) => (
    <var
      className={clsx(name === lit && "lit")}
      title={mrs.properties[name]?.join(", ")}
      onPointerEnter={() => light(name)}
      onPointerLeave={() => light("")}
    >
      {name}
    </var>
  );
  return (
    <section className="mrs" aria-label="MRS">
      <p>
        <small>TOP</small> {variable(mrs.top)} <small>INDEX</small> {variable(mrs.index)}
      </p>
      <ul>
        {mrs.predications.map(({ label, predicate, arguments: roles, words }, place) => (
          <li key={place} className="card">
            <strong>
              <bdi>{predicate}</bdi>
            </strong>
            <bdi className="muted">{quoted(tree, words, 4)}</bdi>
            {[["LBL", label], ...roles].map(([role, value]) => (
              <span key={role} title={mrs.properties[value!]?.join(", ")}>
                <small>{role}</small> {variable(value!)}
                {role === "ARG0" && <small> {mrs.properties[value!]?.join(", ")}</small>}
              </span>
            ))}
          </li>
        ))}
      </ul>
      <p className="row wrap">
        {mrs.constraints.map((constraint) => {
          const [high, relation, low] = constraint.split(" ");
          return (
            <span key={constraint} className="badge">
              {variable(high!)} {relation} {variable(low!)}
            </span>
          );
        })}
      </p>
    </section>
  );
}
