/** What each sentence of the document page shows. */

import { chainOf, grouped, type Scheme } from "./marks";
import type { Sentence } from "./passage";
import { type Look, senseLook, spanLook } from "./Tag";
import type { LayerEditor } from "./useLayerEditor";

interface Drawn extends Look {
  id: string;
  /** Those in this sentence. */
  words: number[];
  /** Whether it is the span at hand, or of its chain or relation. */
  lit: boolean;
}

type Shade = "selected" | "previewed" | "proposed" | "disputed" | "asked";

/** All that one sentence shows, so that the others need not be drawn again when it changes. */
export interface Line {
  spans: Drawn[];
  shades: Partial<Record<Shade, number[]>>;
  issue?: boolean;
}

/** The words by which a proposal is shown. Phrases nest, so they have only their heads. */
export const handleOf = ({ extent }: Scheme, { words, head }: Sentence["proposals"][number]) =>
  extent === "phrase" ? [head] : words;

export function linesOf(editor: LayerEditor): Line[] {
  const { workspace, passage, numbers, span, relation, difference } = editor;
  const { scheme, relations } = workspace;
  const lines = passage.sentences.map<Line>(({ id }) => ({
    spans: [],
    shades: {},
    issue: workspace.issues.includes(id),
  }));
  const lit = new Set(span && !scheme.signal ? chainOf(workspace, span).map(({ id }) => id) : []);
  const senses = new Map(relations.map(({ signal, label }) => [signal, label]));
  const bound = new Set(scheme.signal ? relations.flatMap((r) => [r.source, r.target]) : []);
  const roles = new Map(relation && [relation.source, relation.target].map((id, i) => [id, i]));
  for (const one of workspace.spans) {
    const [role, sense] = [roles.get(one.id), senses.get(one.id)];
    // Arguments are long and overlap, so only those of the relation at hand are drawn.
    if (bound.has(one.id) && role === undefined && sense === undefined) continue;
    const look =
      role !== undefined
        ? { text: scheme.roles[role]!, hue: [75, 200][role] }
        : sense !== undefined
          ? senseLook(scheme, sense)
          : spanLook(scheme, numbers, one);
    const isLit = lit.has(one.id) || role !== undefined || one.id === relation?.signal;
    for (const [place, words] of grouped(one.words, (word) => passage.placeOf(word)))
      lines[place]?.spans.push({ ...look, id: one.id, words, lit: isLit });
  }
  const shades: Record<Shade, number[]> = {
    selected: editor.selection.words,
    previewed: editor.previewed,
    proposed: editor.proposals.flatMap((one) => handleOf(scheme, one)),
    disputed: workspace.differences.flatMap(({ kind, words, readings }) =>
      kind === "relation" ? readings.flatMap(({ spans }) => spans[0]?.words ?? []) : words,
    ),
    asked: difference?.words ?? [],
  };
  for (const [shade, words] of Object.entries(shades) as [Shade, number[]][])
    for (const word of words) (lines[passage.placeOf(word)]!.shades[shade] ??= []).push(word);
  return lines;
}
