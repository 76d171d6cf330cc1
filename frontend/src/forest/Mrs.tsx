import clsx from "clsx";
import { useState } from "react";
import type { Schema } from "../api/client";
import { quoted } from "../tree/graph";
import type { Tree } from "../tree/layout";

type MrsView = Schema["MrsView"];

interface Props {
  mrs: MrsView;
  tree: Tree;
  /** Other analyses of the sentence. What one of them lacks is pointed out. */
  others?: MrsView[];
}

/** What a predication and each of its roles say, free of the numbers of variables. */
function claimsOf({ predications, properties, constraints }: MrsView): string[][] {
  const names = predications.map(({ predicate, words }) => `${predicate} ${words.join()}`);
  const lower = new Map(constraints.map((one) => [one.split(" ")[0], one.split(" ")[2]]));
  const meant = (variable: string) =>
    names.filter((_, place) => {
      const { label, arguments: roles } = predications[place]!;
      const own = Object.fromEntries(roles) as Record<string, string>;
      return label === (lower.get(variable) ?? variable) || (own.ARG0 === variable && !own.RSTR);
    });
  return predications.map(({ arguments: roles }, place) => [
    names[place]!,
    ...roles.map(([role, value]) => {
      const said = role === "CARG" ? [value] : role === "ARG0" ? properties[value!] : meant(value!);
      return `${names[place]} ${role} ${said?.toSorted().join()}`;
    }),
  ]);
}

/** Pointing at a variable shows it everywhere that it stands. */
export function Mrs({ mrs, tree, others = [] }: Props) {
  const [lit, light] = useState("");
  const [own, theirs] = [claimsOf(mrs), others.map((other) => claimsOf(other).flat())];
  const differs = (place: number, part: number) =>
    theirs.some((claims) => !claims.includes(own[place]![part]!));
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
  // Each variable's properties stand once: at its own predication or, with none, where it first is.
  const homes = new Map<string, string>();
  mrs.predications.forEach(({ arguments: roles }, place) => {
    const quantifies = roles.some(([role]) => role === "RSTR");
    for (const [role, value] of roles)
      if (!homes.has(value!) || (role === "ARG0" && !quantifies))
        homes.set(value!, `${place} ${role}`);
  });
  return (
    <section className="mrs" aria-label="MRS">
      <p>
        <small>TOP</small> {variable(mrs.top)} <small>INDEX</small> {variable(mrs.index)}
      </p>
      <ul>
        {mrs.predications.map(({ label, predicate, arguments: roles, words }, place) => (
          <li key={place} className={clsx(differs(place, 0) && "differs")}>
            {variable(label)}
            <span>
              <strong>
                <bdi>{predicate}</bdi>
              </strong>{" "}
              <bdi className="muted">{quoted(tree, words, 4)}</bdi>
            </span>
            <span className="roles">
              {roles.map(([role, value], part) => (
                <span key={role} className={clsx(differs(place, part + 1) && "differs")}>
                  <small>{role}</small>&nbsp;{variable(value!)}
                  {homes.get(value!) === `${place} ${role}` && mrs.properties[value!] && (
                    <small className="properties"> [{mrs.properties[value!]!.join(", ")}]</small>
                  )}
                </span>
              ))}
            </span>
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
