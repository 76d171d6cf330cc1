/** Values for tests. */

import type { Schema } from "./api/client";

type Workspace = Schema["Workspace"];

export function treeOf(
  words: [form: string, head: number | null, deprel: string][],
): Schema["TreeView"] {
  const unset = {
    lemma: "_",
    upos: "_",
    xpos: "_",
    feats: "_",
    deps: "_",
    misc: "_",
    start: 0,
    end: 0,
  };
  return {
    text: "",
    direction: "ltr",
    comments: [],
    words: words.map(([form, head, deprel]) => ({ ...unset, form, head, deprel })),
    multiword_tokens: [],
    empty_nodes: [],
    faults: [],
  };
}

export function workspaceOf(changes: Partial<Workspace> = {}): Workspace {
  const tree = treeOf([
    ["Dogs", 2, "nsubj"],
    ["bark", 0, "root"],
  ]);
  const fields = {
    id: 1,
    name: "s1",
    revision: 0,
    gold_revision: 0,
    status: "new",
    tree,
    questions: [],
    readings: [],
    unsure: [],
    decisions: [],
  };
  return { ...fields, ...changes } as Workspace;
}

/** A stand-in for `localStorage`, whose keys are its items as in a browser. */
export function emptyStorage(): Storage {
  const items = Object.create({
    getItem: (key: string): unknown => items[key] ?? null,
    setItem: (key: string, value: string) => void (items[key] = value),
    removeItem: (key: string) => void delete items[key],
  }) as Storage;
  return items;
}
