import { type PointerEvent, useEffect, useRef } from "react";
import { BLOCK, Block } from "./Block";
import { handleOf, linesOf } from "./lines";
import { range, spanById } from "./marks";
import type { LayerEditor } from "./useLayerEditor";

function under(event: { clientX: number; clientY: number }, name: "word" | "span") {
  const found = document.elementFromPoint(event.clientX, event.clientY);
  return found?.closest<HTMLElement>(`[data-${name}]`)?.dataset[name];
}

export function DocumentText({ editor, snap }: { editor: LayerEditor; snap: boolean }) {
  const { selection, passage, workspace, difference, proposals } = editor;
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
    if (span) return editor.point(span);
    if (Number.isNaN(word)) return;
    if (editor.prompt?.what === "chain" || editor.prompt?.what === "target") {
      const inner = workspace.spans.findLast(({ words }) => words.includes(word));
      return inner && editor.point(inner);
    }
    const adds = event.ctrlKey || event.metaKey;
    const extending = event.shiftKey && selection.words.length > 0;
    const from = extending ? selection.anchor : word;
    // A click inside the selection takes the bare word, rather than its span again.
    const plain = !adds && !extending && !selection.adding && !selection.words.includes(word);
    editor.ask(null);
    if (adds) selection.keep();
    selection.drag(from, word, snap);
    drag.current = { from, to: word, plain };
  }

  function move(event: PointerEvent) {
    const [lastSpanId, word] = [drag.current, Number(under(event, "word"))];
    if (!event.buttons) drag.current = null;
    else if (lastSpanId && !Number.isNaN(word) && word !== lastSpanId.to) {
      drag.current = { from: lastSpanId.from, to: word, plain: false };
      selection.drag(lastSpanId.from, word, snap);
    }
  }

  function release() {
    const lastSpanId = drag.current;
    drag.current = null;
    if (!lastSpanId?.plain) return;
    const proposed = proposals.findLast((one) =>
      handleOf(workspace.scheme, one).includes(lastSpanId.to),
    );
    const { signal, argument } = workspace.scheme;
    const inner = workspace.spans.findLast(
      ({ words, label }) => words.includes(lastSpanId.to) && !(signal && label === argument),
    );
    if (proposed) editor.select(proposed.words);
    else if (inner) editor.point(inner);
  }

  const lines = linesOf(editor);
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
      {range(0, Math.floor((lines.length - 1) / BLOCK)).map((block) => (
        <Block
          key={block}
          first={block * BLOCK}
          wanted={Math.abs(passage.placeOf(shown ?? 0) - (block + 0.5) * BLOCK) < BLOCK}
          {...{ passage, lines }}
        />
      ))}
    </div>
  );
}
