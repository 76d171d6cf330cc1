import type { Schema } from "../api/client";

type Tree = Schema["TreeView"];

export interface Difference {
  /** The word's form, or the phrase's category. */
  of: string;
  field: string;
  before: string;
  after: string;
}

const FIELDS = {
  form: "form",
  lemma: "lemma",
  upos: "tag",
  xpos: "XPOS",
  feats: "features",
  deps: "enhanced",
  misc: "MISC",
} as const;

function nameOf(tree: Tree, node: number): string {
  if (node > 0) return tree.words[node - 1]?.form ?? "?";
  return tree.phrases?.nodes.find((phrase) => phrase.node === node)?.category ?? "root";
}

/** Of two lists of features, only those that the other lacks. */
const only = (list: string, other: string) =>
  list
    .split("|")
    .filter((item) => item !== "_" && !other.split("|").includes(item))
    .join("|") || "none";

/** Each run of words that became other words, up to the nearest word that both have. */
function changedWords(old: Tree, fresh: Tree): Difference[] {
  const [was, is] = [old.words.map(({ form }) => form), fresh.words.map(({ form }) => form)];
  const listed: Difference[] = [];
  while (was.length || is.length) {
    let [gone, come] = [was.length, is.length];
    for (let i = 0; i < Math.min(was.length, gone + come); i++) {
      const j = is.indexOf(was[i]!);
      if (j >= 0 && i + j < gone + come) [gone, come] = [i, j];
    }
    const [before, after] = [was.splice(0, gone).join(" "), is.splice(0, come).join(" ")];
    if (gone || come)
      listed.push({ of: "", field: "words", before: before || "none", after: after || "none" });
    was.shift();
    is.shift();
  }
  return listed;
}

/** What differs between two analyses of a sentence, with the nodes concerned. */
export function differences(old: Tree, fresh: Tree) {
  const listed: Difference[] = [];
  const [arcs, phrases] = [new Set<number>(), new Set<number>()];
  const words = new Set<number>();
  function note(node: number, field: string, before: string, after: string) {
    listed.push({ of: nameOf(old, node), field, before, after });
    (node > 0 ? words : phrases).add(node);
  }
  const phrasesOf = (tree: Tree) => tree.phrases?.nodes.map(({ node }) => node).sort() ?? [];
  if (old.words.length !== fresh.words.length) {
    return { listed: changedWords(old, fresh), marks: { words: [], arcs: [], phrases: [] } };
  }
  const samePhrases = phrasesOf(old).join() === phrasesOf(fresh).join();
  if (!samePhrases) {
    const [before, after] = [old, fresh].map(
      (tree) => tree.phrases?.nodes.map(({ category }) => category).join(" ") ?? "none",
    ) as [string, string];
    listed.push({ of: "", field: "phrases", before, after });
  }
  old.words.forEach((was, i) => {
    const is = fresh.words[i]!;
    const headOf = ({ head }: typeof was) => (head === null ? "none" : nameOf(old, head));
    if (was.head !== is.head) note(i + 1, "head", headOf(was), headOf(is));
    if (was.deprel !== is.deprel) note(i + 1, "label", was.deprel, is.deprel);
    if (was.head !== is.head || was.deprel !== is.deprel) arcs.add(i + 1);
    for (const field of Object.keys(FIELDS) as (keyof typeof FIELDS)[]) {
      if (was[field] !== is[field])
        note(i + 1, FIELDS[field], only(was[field], is[field]), only(is[field], was[field]));
    }
  });
  for (const { child, parent, label } of (samePhrases && old.phrases?.edges) || []) {
    const is = fresh.phrases!.edges.find((edge) => edge.child === child)!;
    const [was, now] = [old, fresh].map((tree) =>
      tree
        .phrases!.secondary.filter((edge) => edge.child === child)
        .map((edge) => `${edge.label} of ${nameOf(tree, edge.parent)}`)
        .join("|"),
    ) as [string, string];
    if (nameOf(old, child) !== nameOf(fresh, child))
      note(child, "category", nameOf(old, child), nameOf(fresh, child));
    if (parent !== is.parent) note(child, "parent", nameOf(old, parent), nameOf(fresh, is.parent));
    if (label !== is.label) note(child, "label", label, is.label);
    if (was !== now) note(child, "secondary edge", only(was, now), only(now, was));
  }
  return { listed, marks: { words: [...words], arcs: [...arcs], phrases: [...phrases] } };
}
