/** A tree as a LaTeX document that can be compiled, or copied from. */

import type { Tree } from "./layout";

const SPELLED: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "^": "\\textasciicircum{}",
  "~": "\\textasciitilde{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  '"': "\\textquotedbl{}",
  // In a deptext, `\&` separates the columns.
  "&": "\\symbol{38}",
  "[": "{[}",
  "]": "{]}",
};

export const escaped = (text: string) =>
  text
    .replace(/\s+/g, " ")
    .replace(/[\\^~<>|"&[\]{}$#%_]/g, (character) => SPELLED[character] ?? `\\${character}`)
    // LuaLaTeX forms dashes and quotes even across an empty group.
    .replace(/([-',`])(?=\1)|[!?](?=`)/g, "$&\\kern0pt{}");

const shown = (value: string) => (value === "_" ? "" : escaped(value));

function wholeDocument(packageName: string, body: string[]): string {
  return [
    "% Compile with LuaLaTeX. For other scripts than Latin, choose a font with \\setmainfont.",
    "\\documentclass[border=4pt]{standalone}",
    "\\usepackage{fontspec}",
    `\\usepackage{${packageName}}`,
    "\\begin{document}",
    ...body,
    "\\end{document}\n",
  ].join("\n");
}

export function tikzDependency(tree: Tree): string {
  const emptyAfter = (word: number) =>
    tree.empty_nodes
      .filter((node) => node.after === word)
      .map((node) => ({ ...node, id: `${word}.${node.index}`, xpos: "_", head: null, deprel: "" }));
  const nodes = [
    ...emptyAfter(0),
    ...tree.words.flatMap((word, i) => [{ ...word, id: String(i + 1) }, ...emptyAfter(i + 1)]),
  ];
  if (tree.direction === "rtl") nodes.reverse();
  const column = new Map(nodes.map((node, i) => [node.id, i + 1]));
  const row = (cells: string[]) => `    ${cells.map((cell) => `{${cell}}`).join(" \\& ")} \\\\`;
  function arc(head: string, id: string, label: string, style = "") {
    if (head === "0") return [`  \\deproot${style}{${column.get(id)}}{${shown(label)}}`];
    if (!column.has(head)) return [];
    return [`  \\depedge${style}{${column.get(head)}}{${column.get(id)}}{${shown(label)}}`];
  }
  return wholeDocument("tikz-dependency", [
    "\\begin{dependency}",
    "  \\begin{deptext}[column sep=0.8em]",
    row(nodes.map((node) => escaped(node.form))),
    row(nodes.map((node) => `\\footnotesize ${shown(node.upos) || shown(node.xpos)}`)),
    "  \\end{deptext}",
    ...nodes.flatMap((node) => arc(String(node.head), node.id, node.deprel)),
    ...nodes.flatMap(({ id, deps, head }) =>
      deps.split("|").flatMap((enhanced) => {
        const [from, ...label] = enhanced.split(":");
        return from === String(head) ? [] : arc(from!, id, label.join(":"), "[edge below, dashed]");
      }),
    ),
    "\\end{dependency}",
  ]);
}

/** forest cannot cross branches: such a node stands where its words are, and a line leads to it. */
export function forest(tree: Tree): string {
  const graph = tree.phrases!;
  const phrases = new Map(graph.nodes.map((phrase) => [phrase.node, phrase]));
  const edges = new Map(graph.edges.map((edge) => [edge.child, edge]));
  const name = (node: number) => (node < 0 ? `p${-node}` : `w${node}`);
  // Tiers keep a node that a line leads to below its true parent.
  const heights = new Map<number, number>();
  for (const { parent, child } of graph.edges.toReversed())
    heights.set(parent, Math.max(heights.get(parent) ?? 0, (heights.get(child) ?? 0) + 1));
  const lines: string[] = [];
  const links: string[] = [];
  const open: number[] = [];
  const seen = new Set([0]);
  const close = () => {
    open.pop();
    lines[lines.length - 1] += "]";
  };
  for (const leaf of tree.direction === "rtl" ? graph.leaves.toReversed() : graph.leaves) {
    const fresh: number[] = [];
    let node = leaf;
    for (; !seen.has(node); node = edges.get(node)!.parent) fresh.unshift(node);
    while (node && !open.includes(node)) node = edges.get(node)!.parent;
    while (open.length && open.at(-1) !== node) close();
    for (const child of fresh) {
      const { parent, label } = edges.get(child)!;
      const crosses = parent !== (open.at(-1) ?? 0);
      if (crosses) links.push(`\\draw (${name(parent)}.south) -- (${name(child)}.north);`);
      const [word, phrase] = [tree.words[child - 1], phrases.get(child)];
      const { index } = phrase?.attributes ?? {};
      const category = word ? shown(word.xpos) || shown(word.upos) : shown(phrase!.category);
      const text =
        category +
        (shown(label) && `\\textsubscript{${escaped(label)}}`) +
        (index ? `-${escaped(index)}` : "");
      const form = word?.form ?? phrase?.trace;
      lines.push(
        `${"  ".repeat(open.length + 1)}[{${text}}, name=${name(child)}` +
          (crosses ? ", no edge" : "") +
          `, tier=h${heights.get(child) ?? 0}` +
          (form ? ` [{${escaped(form)}}, tier=words]` : ""),
      );
      open.push(child);
      seen.add(child);
    }
  }
  while (open.length) close();
  for (const { parent, child, label } of graph.secondary)
    links.push(
      `\\draw[dashed, ->] (${name(parent)}) to[bend left] ` +
        `node[fill=white, font=\\scriptsize] {${shown(label)}} (${name(child)});`,
    );
  return wholeDocument("forest", [
    "\\begin{forest}",
    "[, phantom",
    ...lines,
    "]",
    ...links,
    "\\end{forest}",
  ]);
}
