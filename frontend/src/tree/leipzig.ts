/** A sentence as a glossed example after the Leipzig rules, for LaTeX and for a word processor. */

import { miscItem } from "./columns";
import { escaped } from "./latex";
import type { Tree } from "./layout";
import { metadata } from "./speech";

export interface Example {
  /** Each word with its morphs joined, over its gloss. */
  columns: { form: string; gloss: string }[];
  translation: string;
  source: string;
}

const leansLeft = (form: string) => /^[-=~]+[^-=~]/.test(form);
const leansRight = (form: string) => /[^-=~][-=~]+$/.test(form);
const isPunctuation = (form: string) => !/[\p{L}\p{N}]/u.test(form);
const bare = (text: string) => text.replace(/^[-=~]+|[-=~]+$/g, "");

export const hasGlosses = ({ words }: Tree) =>
  words.some(({ misc }) => /(^|\|)M?Gloss=/.test(misc));

export function exampleOf(tree: Tree, name: string): Example {
  const columns: Example["columns"] = [];
  tree.words.forEach(({ form: spelt, misc }, i) => {
    const segments = miscItem(misc, "MSeg");
    const form = segments || spelt;
    // The second rule asks for one gloss to a morph, so its words are joined by full stops.
    const gloss = (miscItem(misc, "MGloss") || miscItem(misc, "Gloss")).replace(/\.?\s+/g, ".");
    const [last, before] = [columns.at(-1), tree.words[i - 1]];
    if (!last || !before) return void columns.push({ form, gloss });
    const touches = tree.words[i]!.start <= before.end;
    const marks = [before.form, spelt].map(isPunctuation);
    if (touches && (marks[1] ? !gloss : marks[0] && !last.gloss)) {
      Object.assign(last, { form: last.form + form, gloss: last.gloss + gloss });
    } else if (!marks.includes(true) && (touches || leansLeft(spelt) || leansRight(before.form))) {
      const inToken = tree.multiword_tokens.some(({ first, last }) => first <= i && i < last);
      const mark = /^[-=~]/.exec(form) ?? /[-=~]$/.exec(last.form) ?? [inToken ? "=" : "-"];
      const join = (left: string, right: string) =>
        left.replace(/[-=~]+$/, "") + mark[0] + right.replace(/^[-=~]+/, "");
      const glossed = bare(last.gloss) || bare(gloss);
      last.gloss = glossed ? join(last.gloss || "?", gloss || "?") : "";
      last.form = join(last.form, form);
    } else columns.push({ form, gloss });
  });
  const keys = tree.comments.map((comment) => comment.split("=")[0]!.trim());
  const other = keys.find((key) => /^(text_[a-z]{2,3}|text\[.*\]|translation)$/.test(key));
  const translation = metadata(tree, "text_en") || metadata(tree, other ?? "text_en");
  return { columns, translation, source: metadata(tree, "sent_id") || name };
}

/** A gloss in pieces, of which the odd ones are grammatical labels, to be set in small capitals. */
export const piecesOf = (gloss: string) =>
  gloss.split(
    /(?<![\p{L}\p{M}])(\p{Lu}{2,}|(?<=[-=.:;\\\d])\p{Lu}|\p{Lu}(?=[-=.:;\\]))(?![\p{L}\p{M}])/u,
  );

const set = (gloss: string, plain: (text: string) => string, small: (text: string) => string) =>
  piecesOf(gloss)
    .map((piece, i) => (i % 2 ? small(piece.toLowerCase()) : plain(piece)))
    .join("");

/** For the package gb4e. */
export function asLatex({ columns, translation, source }: Example): string {
  // A star or a bracket after the line break would be taken for its argument.
  const cell = (text: string) => (!text || /\s|^\*/.test(text) ? `{${text}}` : text);
  const small = (text: string) => `\\textsc{${escaped(text)}}`;
  const forms = columns.map(({ form }) => cell(escaped(form)));
  const glosses = columns.map(({ gloss }) => cell(set(gloss, escaped, small)));
  const last = [translation && `\`${escaped(translation)}'`, `(${escaped(source)})`];
  return [
    "\\begin{exe}",
    "\\ex",
    `\\gll ${forms.join(" ")} \\\\`,
    `     ${glosses.join(" ")} \\\\`,
    `\\glt ${last.filter(Boolean).join(" ")}`,
    "\\end{exe}",
    "",
  ].join("\n");
}

const lastLine = ({ translation, source }: Example) =>
  `${translation && `‘${translation}’ `}(${source})`;

/** About as many letters as fit across a page. A longer example goes on in a further table. */
const LINE = 70;

export function linesOf({ columns }: Example): Example["columns"][] {
  const lines: Example["columns"][] = [];
  let width = Infinity;
  for (const column of columns) {
    const own = Math.max(column.form.length, column.gloss.length) + 2;
    if (width + own > LINE) {
      lines.push([]);
      width = 0;
    }
    lines.at(-1)!.push(column);
    width += own;
  }
  return lines;
}

const inHtml = (text: string) => text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

export function asHtml(example: Example, direction: Tree["direction"]): string {
  const small = (text: string) => `<span style="font-variant:small-caps">${inHtml(text)}</span>`;
  const row = (cells: string[]) =>
    `<tr>${cells.map((cell) => `<td style="padding:0 8pt 0 0">${cell}</td>`).join("")}</tr>`;
  const tables = linesOf(example).map(
    (line) =>
      `<table dir="${direction}" style="border-collapse:collapse;border:none">` +
      row(line.map(({ form }) => `<i>${inHtml(form)}</i>`)) +
      row(line.map(({ gloss }) => set(gloss, inHtml, small))) +
      "</table>",
  );
  // Word runs tables together unless a paragraph parts them.
  const gap = '<p style="margin:0;font-size:4pt">&nbsp;</p>';
  return `<meta charset="utf-8">${tables.join(gap)}<p>${inHtml(lastLine(example))}</p>`;
}

/** With tabs between the words. */
export const asText = (example: Example) =>
  [
    example.columns.map(({ form }) => form).join("\t"),
    example.columns.map(({ gloss }) => gloss).join("\t"),
    lastLine(example),
  ].join("\n");
