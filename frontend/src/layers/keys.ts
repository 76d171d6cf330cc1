import { useEffect, useEffectEvent } from "react";
import { useKeys } from "../ui/keys";
import type { Scheme } from "./marks";
import type { Desk } from "./useDesk";

type Keys = [string, string][];

/** The keys of the document page, as `?` lists them for this layer. */
export function keyGroups({ chains, signal, roles, relation_types }: Scheme) {
  const chaining: Keys = [
    ["1 – 5", "Link to that antecedent"],
    ["0", "Mark it as new, or take it out of its chain"],
    ["c", "Link to any chain or mention"],
  ];
  const signalled: Keys = [
    ["c", `Begin a relation with these words as its ${signal}`],
    ["1, 2", `Make these words its ${roles.join(" or ")}`],
  ];
  const marking: Keys = [
    ...(chains ? chaining : signal ? signalled : ([["1 – 9", "Give it that type"]] as Keys)),
    ["t", signal ? "Sense" : "Type, from a list"],
    ["f", "Attributes"],
    ...(!signal && relation_types.length ? ([["r", "Relate it to another span"]] as Keys) : []),
    ["e", "Move the last span to the selected words"],
    ["Backspace", "Remove it"],
  ];
  const selecting: Keys = [
    ["n, Shift N", "Next or previous span or proposal"],
    ["j, k", "Next or previous span"],
    ["← → ↑ ↓", "Neighbouring word or sentence"],
    ["Shift ← →", "Select more or less (or drag)"],
    ["g, Shift G", "Grow to the phrase, or back (or double-click)"],
    ["a", "Keep these words and add others (or Ctrl and drag)"],
    ["Esc", "Select nothing"],
  ];
  const finishing: Keys = [
    ["Ctrl Enter", "Make it gold, or hand it in"],
    ["z, y", "Undo, redo"],
    ["i", "Open an issue"],
    ["v", "Show or hide the tree"],
  ];
  const deciding: Keys = [
    ["1 – 9", "Choose that reading"],
    ["0", "Keep it as it now stands"],
    ["d, Shift D", "Next or previous difference"],
  ];
  return [
    { title: "Select", keys: selecting },
    { title: "Mark", keys: marking },
    { title: "Finish", keys: finishing },
    { title: "Adjudicate", keys: deciding },
  ];
}

export function useDeskKeys(desk: Desk, page: Record<string, (() => void) | undefined>): void {
  const { workspace, selection, passage, difference, relation, item, near } = desk;
  const { scheme, locked } = workspace;
  const marking = !locked && selection.words.length > 0;
  const when = (allowed: unknown, act: () => unknown) => (allowed ? () => void act() : undefined);

  function digit(n: number) {
    if (difference) desk.decide(n - 1);
    else if (!marking) return;
    else if (scheme.signal)
      desk.setPart((["signal", "source", "target"] as const)[Math.min(n, 2)]!);
    else if (scheme.chains && n) desk.chooseAntecedent(n - 1);
    else if (scheme.chains) desk.standAlone();
    else if (!scheme.types.length || scheme.types[n - 1])
      desk.mark(scheme.types[n - 1]?.name ?? "");
  }

  const digits = Array.from({ length: scheme.signal && !difference ? 3 : 10 }, (_, n) => n);
  useKeys({
    ...Object.fromEntries(digits.map((n) => [n, () => digit(n)])),
    // The digit 0 of an AZERTY keyboard.
    à: () => digit(0),
    n: () => desk.walk(1),
    N: () => desk.walk(-1),
    j: () => desk.walk(1, true),
    k: () => desk.walk(-1, true),
    ArrowUp: () => selection.sentence(-1),
    ArrowDown: () => selection.sentence(1),
    g: () => selection.grow(),
    G: () => selection.shrink(),
    a: () => selection.keep(),
    Escape: () => desk.letGo(),
    d: () => desk.turn(1),
    D: () => desk.turn(-1),
    c: when(marking && (scheme.signal || scheme.chains), () =>
      scheme.chains ? desk.ask({ what: "chain" }) : desk.beginRelation(),
    ),
    t: when(scheme.signal ? relation && !locked : marking, () =>
      desk.ask({ what: relation ? "sense" : "type" }),
    ),
    f: when(item && !locked, () => desk.ask({ what: "attribute" })),
    r: when(marking && !scheme.signal && scheme.relation_types.length, () =>
      desk.ask({ what: "relation" }),
    ),
    e: when(near, () => desk.resize(near!)),
    Backspace: () => desk.remove(),
    Delete: () => desk.remove(),
    z: () => desk.take({ kind: "undo" }),
    "Ctrl+z": () => desk.take({ kind: "undo" }),
    y: () => desk.take({ kind: "redo" }),
    "Ctrl+Z": () => desk.take({ kind: "redo" }),
    ...page,
  });

  // `useKeys` names an arrow the same with and without Shift.
  const sideways = useEffectEvent((event: KeyboardEvent) => {
    const by = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
    const busy = (event.target as Element).closest(
      "input, textarea, select, [role=dialog], [role=menu]",
    );
    if (!by || busy || event.altKey || event.metaKey) return;
    event.preventDefault();
    const forwards = passage.sentenceOf(selection.focus).direction === "rtl" ? -by : by;
    if (event.shiftKey && selection.words.length) selection.extend(forwards);
    else selection.step(forwards);
  });
  useEffect(() => {
    addEventListener("keydown", sideways);
    return () => removeEventListener("keydown", sideways);
  }, []);
}
