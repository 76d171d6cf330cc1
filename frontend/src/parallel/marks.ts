import { type Cell, claims, linkAt, type Workspace } from "./links";

/** A link or a suggestion as it is drawn. */
export interface Mark extends Cell {
  kind: string;
  probability?: number;
}

export interface BoardProps {
  workspace: Workspace;
  marks: Mark[];
  cursor: Cell | null;
}

/** The last is drawn on top. A suggestion that accepting would leave out is drawn only as `faint`. */
export function marksOf({ links, suggestions, adjudicating }: Workspace): Mark[] {
  return [
    ...suggestions.map(({ source, target, probability, likely }) => ({
      source,
      target,
      probability,
      kind: adjudicating ? "disputed" : likely ? "suggested" : "faint",
    })),
    ...links
      .filter((link) => link.kind !== "rejected" && !claims(link) && !linkAt(links, link))
      .map((link) => ({ ...link, kind: "note" })),
    ...links.filter(claims),
  ];
}
