import type { Schema } from "../api/client";

type Tree = Schema["TreeView"];

export const sameWords = (a: Tree, b: Tree) =>
  a.words.length === b.words.length && a.words.every(({ form }, i) => form === b.words[i]!.form);

/**
 * Two analyses of the same words as one tree. The second's arcs, where they differ, take the
 * place of the enhanced graph, below the words; one with the same head shares its label.
 */
export function overlaid(first: Tree, second: Tree, name: string) {
  const differing: number[] = [];
  const words = first.words.map((word, i) => {
    const { head, deprel } = second.words[i]!;
    const same = head === word.head && deprel === word.deprel;
    if (!same) differing.push(i + 1);
    if (same) return { ...word, deps: "_" };
    if (head !== null && head !== word.head)
      return { ...word, deps: `${head}:${deprel.replaceAll("|", "¦")}` };
    const theirs = head === null ? "no such arc" : deprel;
    return { ...word, deps: "_", deprel: `${word.deprel} (${name}: ${theirs})` };
  });
  return { tree: { ...first, words, empty_nodes: [], phrases: null }, differing };
}

/** Each phrase as its category and its letters, so that neither punctuation nor cuts count. */
function brackets({ phrases, words }: Tree): [node: number, bracket: string][] {
  const parents = new Map(phrases?.edges.map(({ child, parent }) => [child, parent]));
  const covered = new Map<number, number[]>();
  let at = 0;
  words.forEach(({ form }, i) => {
    const letters = Array.from(form.match(/[\p{L}\p{N}]/gu) ?? [], () => at++);
    for (let node = parents.get(i + 1); node; node = parents.get(node))
      covered.set(node, [...(covered.get(node) ?? []), ...letters]);
  });
  return (phrases?.nodes ?? [])
    .filter(({ node, category }) => covered.get(node)?.length && !/^(V?ROOT|TOP)$/.test(category))
    .map(({ node, category }) => [node, `${category} ${covered.get(node)!.join()}`]);
}

/** The phrases of one tree that another lacks. */
export function phrasesOnlyIn(tree: Tree, other: Tree | undefined): number[] {
  const left = other ? brackets(other).map(([, bracket]) => bracket) : [];
  return brackets(tree).flatMap(([node, bracket]) => {
    const found = left.indexOf(bracket);
    if (found >= 0) left.splice(found, 1);
    return found < 0 ? [node] : [];
  });
}
