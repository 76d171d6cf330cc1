import { useState } from "react";
import {
  type Cell,
  type Change,
  type End,
  linkAt,
  other,
  parentOf,
  same,
  type Step,
  wordsOf,
  type Workspace,
} from "./links";

/** The cursor, which is a node on each side, and all that can be done at it. */
export function useAligning(workspace: Workspace, take: (step: Step) => void, start: Cell | null) {
  const { suggestions, links } = workspace;
  // Until a person moves it, the cursor is on the least sure suggestion.
  const [moved, setMoved] = useState(start);
  const [active, setActive] = useState<End>("source");
  const [picked, setPicked] = useState(false);
  const cursor: Cell | null = moved ?? suggestions[0] ?? null;
  const place = cursor ? suggestions.findIndex((s) => same(s, cursor)) : -1;

  function goTo(cell: Cell | null | undefined) {
    setMoved(cell ? { source: cell.source, target: cell.target } : null);
    setPicked(false);
  }
  function set({ source, target }: Cell, kind: Change["kind"]) {
    if (source || target) take({ kind: "link", links: [{ source, target, kind }] });
  }
  function move(end: End, by: number) {
    const from = cursor ?? { source: 1, target: 1 };
    const word = wordsOf(workspace[end], from[end]).at(by > 0 ? -1 : 0) ?? 0;
    const to = Math.min(Math.max(word + (cursor ? by : 0), 1), workspace[end].words.length);
    setActive(end);
    goTo({ ...from, [end]: to });
  }
  return {
    cursor,
    active,
    picked,
    goTo,
    move,
    setActive,
    /** Deciding on a suggestion leads on to the next. */
    decide(kind: Change["kind"]) {
      if (!cursor || picked) return;
      set(cursor, kind);
      if (place >= 0) goTo(place > 0 ? suggestions[place + 1] : null);
    },
    leaveAlone(end: End = active) {
      if (!cursor?.[end]) return;
      const cell = { source: 0, target: 0, [end]: cursor[end] };
      set(cell, "sure");
      goTo(place >= 0 ? null : cell);
    },
    step(by: number) {
      goTo(suggestions.at((Math.max(place, by > 0 ? -1 : 0) + by) % (suggestions.length || 1)));
    },
    widen() {
      const parent = cursor && parentOf(workspace[active], cursor[active]);
      if (parent) goTo({ ...cursor, [active]: parent });
    },
    /** A click on each side makes a link or takes it away. With `keep`, the first stays picked. */
    pick(end: End, node: number, keep: boolean) {
      if (picked && cursor && end === other(active)) {
        const cell = { ...cursor, [end]: node };
        set(cell, linkAt(links, cell) ? "rejected" : "sure");
        setMoved(cell);
        setPicked(keep);
        return;
      }
      setPicked(!(picked && cursor?.[end] === node));
      setActive(end);
      setMoved({ source: 0, target: 0, [end]: node });
    },
    cycle(cell: Cell) {
      const kind = linkAt(links, cell)?.kind;
      set(cell, kind === "sure" ? "possible" : kind ? "rejected" : "sure");
      goTo(cell);
    },
  };
}

export type Aligning = ReturnType<typeof useAligning>;
