/** Questions about an f-structure, whose matrices are numbered from the outermost. */

import type { Schema } from "../api/client";

export type Matrices = Schema["MatrixView"][];

/** Names one value in an f-structure: its matrix, its attribute, and its place in a set. */
export const placeOf = (matrix: number, name: string, member: number) =>
  `${matrix} ${name} ${member}`;

const valuesOf = (matrices: Matrices, outer: number) =>
  matrices[outer]!.features.flatMap(({ name, values }) =>
    values.map((value, member) => ({ ...value, name, at: placeOf(outer, name, member) })),
  );

/** A matrix's PRED without its arguments or, for a coordination, those of its members. */
export function predOf(matrices: Matrices, matrix: number, depth = 0): string {
  const values = valuesOf(matrices, matrix);
  const own = values.find(({ name }) => name === "PRED")?.atom?.replace(/^'|(<.*|')$/g, "");
  const members = values.filter((value) => value.name === "$" && value.matrix !== null);
  const inside = depth < 2 ? members.map((one) => predOf(matrices, one.matrix!, depth + 1)) : [];
  return own ?? inside.filter(Boolean).join(", ");
}

/** The places of the values that are wanted, and of all those that lead to one. */
export function leadingTo(matrices: Matrices, wanted: (name: string, at: string) => boolean) {
  const [places, holders] = [new Set<string>(), new Set<number>()];
  for (let size = -1; size < places.size;) {
    size = places.size;
    matrices.forEach((_, outer) => {
      for (const { name, at, matrix } of valuesOf(matrices, outer))
        if (wanted(name, at) || (matrix !== null && holders.has(matrix) && name !== "CHECK")) {
          places.add(at);
          holders.add(outer);
        }
    });
  }
  return places;
}

/** Where each matrix is drawn, which is its shallowest place, and those that stand in several. */
export function homesOf(matrices: Matrices, shown: (at: string) => boolean = () => true) {
  const [homes, shared] = [new Map([[0, ""]]), new Set<number>()];
  for (const [outer] of homes)
    for (const { at, matrix } of valuesOf(matrices, outer))
      if (matrix === null || !shown(at)) continue;
      else if (homes.has(matrix)) shared.add(matrix);
      else homes.set(matrix, at);
  return { homes, shared: [...homes.keys()].filter((matrix) => shared.has(matrix)) };
}

/**
 * What each value says, in words that another analysis of the sentence would use too. A matrix
 * goes by the first word that projects it, so one whose PRED differs is still the same matrix.
 */
function claimsOf(matrices: Matrices): Map<string, string> {
  const [names, claims] = [new Map([[0, "top"]]), new Map<string, string>()];
  for (const [outer, owner] of names)
    for (const { name, at, atom, matrix } of valuesOf(matrices, outer)) {
      const path = `${owner} ${name}`;
      const pred = matrix === null ? "" : predOf(matrices, matrix);
      const word = pred && matrices[matrix!]!.nodes.find((node) => node > 0);
      if (matrix !== null && !names.has(matrix)) names.set(matrix, String(word || pred || path));
      claims.set(at, `${path} = ${atom ?? names.get(matrix!)}`);
    }
  return claims;
}

/** The places of the values that some of the other f-structures lack. */
export function differing(matrices: Matrices, others: Matrices[]): Set<string> {
  const theirs = others.map((other) => new Set(claimsOf(other).values()));
  const own = [...claimsOf(matrices)];
  return new Set(own.flatMap(([at, claim]) => (theirs.every((set) => set.has(claim)) ? [] : at)));
}
