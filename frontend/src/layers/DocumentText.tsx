import clsx from "clsx";
import { MessageSquare } from "lucide-react";
import { type CSSProperties, Fragment, memo, type PointerEvent, useEffect, useRef } from "react";
import { chainOf, grouped, lanes, spanById } from "./marks";
import type { Sentence } from "./passage";
import { type Look, senseLook, spanLook, tinted } from "./Tag";
import type { Desk } from "./useDesk";

interface Drawn extends Look {
  id: string;
  /** Those in this sentence. */
  words: number[];
  /** Whether it is the span at hand, or of its chain or relation. */
  lit: boolean;
}

type Shade = "selected" | "previewed" | "proposed" | "disputed" | "asked";

/** All that one sentence shows, so that the others need not be drawn again when it changes. */
interface Line {
  spans: Drawn[];
  shades: Partial<Record<Shade, number[]>>;
  issue?: boolean;
}

function linesOf(desk: Desk): Line[] {
  const { workspace, passage, numbers, span, relation, difference } = desk;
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
    selected: desk.selection.words,
    previewed: desk.previewed,
    proposed: desk.proposals.map(({ head }) => head),
    disputed: workspace.differences.flatMap(({ kind, words, readings }) =>
      kind === "relation" ? readings.flatMap(({ spans }) => spans[0]?.words ?? []) : words,
    ),
    asked: difference?.words ?? [],
  };
  for (const [shade, words] of Object.entries(shades) as [Shade, number[]][])
    for (const word of words) (lines[passage.placeOf(word)]!.shades[shade] ??= []).push(word);
  return lines;
}

const Row = memo(function Row(props: { sentence: Sentence; place: number; drawing: string }) {
  const { sentence, place } = props;
  const { spans, shades, issue } = JSON.parse(props.drawing) as Line;
  const levels = lanes(spans);
  /** What lies on a word or, if the next one has it too, on the blank between them. */
  const cover = (...words: number[]) => {
    const has = (own: number[]) => words.every((word) => own.includes(word));
    const over = spans.flatMap((span, i) => (has(span.words) ? [{ span, lane: levels[i]! }] : []));
    const lit = over.findLast(({ span }) => span.lit)?.span;
    const own = Object.entries(shades).filter(
      ([name, own]) => has(own) && (name !== "proposed" || words.length === 1),
    );
    return {
      className: clsx(
        own.map(([name]) => name),
        lit && "lit",
      ),
      style: lit && tinted(lit),
      bars: over.map(({ span, lane }) => (
        <i key={span.id} style={{ ...tinted(span), "--lane": lane } as CSSProperties} />
      )),
    };
  };
  return (
    <div
      className={clsx("line", sentence.opens_paragraph && "opens")}
      style={{ "--lanes": Math.max(0, ...levels) } as CSSProperties}
    >
      <span className="gutter" title={sentence.name}>
        {issue && <MessageSquare role="img" aria-label="Has an issue" />}
        {place + 1}
      </span>
      <p dir={sentence.direction}>
        {sentence.forms.map((form, i) => {
          const word = sentence.start + i;
          const { bars, ...look } = cover(word);
          const { bars: between, ...gap } = cover(word, word + 1);
          return (
            <Fragment key={i}>
              <span className="opening">
                {spans
                  .filter(({ words }) => words[0] === word)
                  .map((span) => (
                    <span
                      key={span.id}
                      className={clsx("tag", span.lit && "lit")}
                      style={tinted(span)}
                      data-span={span.id}
                    >
                      {span.text}
                    </span>
                  ))}
                <span data-word={word} {...look}>
                  {form}
                  {bars}
                </span>
              </span>
              {!sentence.joined.includes(word) && <span {...gap}> {between}</span>}
            </Fragment>
          );
        })}
      </p>
    </div>
  );
});

function under(event: { clientX: number; clientY: number }, name: "word" | "span") {
  const found = document.elementFromPoint(event.clientX, event.clientY);
  return found?.closest<HTMLElement>(`[data-${name}]`)?.dataset[name];
}

export function DocumentText({ desk, snap }: { desk: Desk; snap: boolean }) {
  const { selection, passage, workspace, difference, proposals } = desk;
  const frame = useRef<HTMLDivElement>(null);
  const drag = useRef<{ from: number; to: number; plain: boolean }>(null);
  const shown = selection.words.length
    ? selection.focus
    : difference?.readings.find((r) => r.spans.length)?.spans[0]!.words[0];
  useEffect(() => {
    if (!drag.current)
      frame.current?.querySelector(`[data-word='${shown}']`)?.scrollIntoView({ block: "nearest" });
  }, [shown]);

  function press(event: PointerEvent) {
    const [word, span] = [
      Number(under(event, "word")),
      spanById(workspace, under(event, "span") ?? ""),
    ];
    if (event.button) return;
    if (span) return desk.point(span);
    if (Number.isNaN(word)) return;
    if (desk.asking?.what === "chain" || desk.asking?.what === "target") {
      const inner = workspace.spans.findLast(({ words }) => words.includes(word));
      return inner && desk.point(inner);
    }
    const adds = event.ctrlKey || event.metaKey;
    const extending = event.shiftKey && selection.words.length > 0;
    const from = extending ? selection.anchor : word;
    // A click inside the selection takes the bare word, rather than its span again.
    const plain = !adds && !extending && !selection.adding && !selection.words.includes(word);
    desk.ask(null);
    if (adds) selection.keep();
    selection.drag(from, word, snap);
    drag.current = { from, to: word, plain };
  }

  function move(event: PointerEvent) {
    const [held, word] = [drag.current, Number(under(event, "word"))];
    if (!event.buttons) drag.current = null;
    else if (held && !Number.isNaN(word) && word !== held.to) {
      drag.current = { from: held.from, to: word, plain: false };
      selection.drag(held.from, word, snap);
    }
  }

  function release() {
    const held = drag.current;
    drag.current = null;
    if (!held?.plain) return;
    const proposed = proposals.findLast(({ head }) => head === held.to);
    const { signal, argument } = workspace.scheme;
    const inner = workspace.spans.findLast(
      ({ words, label }) => words.includes(held.to) && !(signal && label === argument),
    );
    if (proposed) desk.select(proposed.words);
    else if (inner) desk.point(inner);
  }

  const lines = linesOf(desk);
  return (
    <div
      ref={frame}
      className="document"
      role="region"
      aria-label="The document"
      tabIndex={0}
      onPointerDown={press}
      onPointerMove={move}
      onPointerUp={release}
      onDoubleClick={(event) => under(event, "word") && selection.grow()}
    >
      {passage.sentences.map((sentence, place) => (
        <Row key={sentence.id} {...{ sentence, place }} drawing={JSON.stringify(lines[place])} />
      ))}
    </div>
  );
}
