import clsx from "clsx";
import { Fragment, type ReactNode, useState } from "react";
import { usePreference } from "../ui/hooks";
import { homesOf, leadingTo, type Matrices, placeOf, predOf } from "./fStructure";

interface Props {
  matrices: Matrices;
  lit?: number;
  /** The places of values to point out. They are shown even among PREDs only. */
  differing?: Set<string>;
  onHover?: (matrix: number | null) => void;
}

export const usePredsOnly = () => usePreference("PREDs only", true);

/** An attribute-value matrix. A shared value is drawn once, and has a boxed number everywhere. */
export function Avm({ matrices, lit, differing, onHover }: Props) {
  const [predsOnly] = usePredsOnly();
  const [folded, setFolded] = useState<string[]>([]);
  const wanted = leadingTo(matrices, (name, at) => name === "PRED" || Boolean(differing?.has(at)));
  const shown = (at: string) => !predsOnly || !wanted.size || wanted.has(at);
  const { homes, shared } = homesOf(matrices, shown);

  function row(matrix: number, { name, values, is_set }: Matrices[number]["features"][number]) {
    const members = values
      .map((value, member) => ({ ...value, at: placeOf(matrix, name, member) }))
      .filter(({ at }) => shown(at));
    if (!members.length) return null;
    // The path names it, so that a fold outlasts an answer that renumbers the matrices.
    const path = `${predOf(matrices, matrix)} ${name}`;
    const open = !folded.includes(path);
    const toggle = () => setFolded(open ? [...folded, path] : folded.filter((p) => p !== path));
    const title = name === "$" ? "members" : name;
    return (
      <Fragment key={name}>
        {members.some((one) => one.matrix !== null && homes.get(one.matrix) === one.at) ? (
          <button className="name" aria-expanded={open} title="Fold or unfold" onClick={toggle}>
            {title}
          </button>
        ) : (
          <span className="name">{title}</span>
        )}
        <span className={clsx("values", is_set && "set")}>
          {members.map(({ atom, matrix: inner, at }) => (
            <span key={at} className={clsx("member", differing?.has(at) && "differs")}>
              {inner === null ? (
                <bdi className={clsx(name === "PRED" && "pred")}>{atom}</bdi>
              ) : (
                drawn(inner, open && homes.get(inner) === at, open)
              )}
            </span>
          ))}
        </span>
      </Fragment>
    );
  }

  function drawn(matrix: number, whole: boolean, open: boolean): ReactNode {
    const over = (event: React.PointerEvent) => {
      event.stopPropagation();
      onHover?.(matrix);
    };
    return (
      <span className={clsx("value", matrix === lit && "lit")} onPointerOver={over}>
        {shared.includes(matrix) && <span className="tag">{shared.indexOf(matrix) + 1}</span>}
        {whole ? (
          <span className="matrix" data-matrix={matrix}>
            {matrices[matrix]!.features.map((feature) => row(matrix, feature))}
          </span>
        ) : (
          <bdi className={open ? "muted" : "matrix folded"}>
            {predOf(matrices, matrix)}
            {!open && " …"}
          </bdi>
        )}
      </span>
    );
  }
  return (
    <div className="avm" onPointerLeave={() => onHover?.(null)}>
      {matrices.length > 0 && drawn(0, true, true)}
    </div>
  );
}
