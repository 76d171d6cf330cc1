import clsx from "clsx";
import { Fragment, type ReactNode } from "react";
import type { Schema } from "../api/client";

interface Props {
  /** The outermost first. */
  matrices: Schema["MatrixView"][];
  lit: number;
  onHover: (matrix: number | null) => void;
}

/** An attribute-value matrix. A shared value is drawn once, and has a boxed number everywhere. */
export function Avm({ matrices, lit, onHover }: Props) {
  const inside = (matrix: number) =>
    matrices[matrix]!.features.flatMap(({ name, values }) =>
      values.flatMap((value, place) =>
        value.matrix === null ? [] : [{ at: `${matrix} ${name} ${place}`, matrix: value.matrix }],
      ),
    );
  // Breadth first, so that each stands at its shallowest place.
  const homes = new Map([[0, ""]]);
  const shared = new Set<number>();
  for (const [outer] of homes)
    for (const { at, matrix } of inside(outer))
      if (homes.has(matrix)) shared.add(matrix);
      else homes.set(matrix, at);
  const numbers = [...homes.keys()].filter((matrix) => shared.has(matrix));

  function drawn(matrix: number, at: string): ReactNode {
    const over = (event: React.PointerEvent) => {
      event.stopPropagation();
      onHover(matrix);
    };
    return (
      <span className={clsx("value", matrix === lit && "lit")} onPointerOver={over}>
        {shared.has(matrix) && <span className="tag">{numbers.indexOf(matrix) + 1}</span>}
        {homes.get(matrix) === at && (
          <span className="matrix" data-matrix={matrix}>
            {matrices[matrix]!.features.map(({ name, values, is_set }) => (
              <Fragment key={name}>
                <span className="name">{name}</span>
                <span className={clsx("values", is_set && "set")}>
                  {values.map(({ atom, matrix: inner }, place) => (
                    <Fragment key={place}>
                      {inner === null ? (
                        <bdi>{atom}</bdi>
                      ) : (
                        drawn(inner, `${matrix} ${name} ${place}`)
                      )}
                    </Fragment>
                  ))}
                </span>
              </Fragment>
            ))}
          </span>
        )}
      </span>
    );
  }
  return (
    <div className="avm" onPointerLeave={() => onHover(null)}>
      {matrices.length > 0 && drawn(0, "")}
    </div>
  );
}
