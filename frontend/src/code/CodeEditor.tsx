import { defaultKeymap, history, historyKeymap, insertTab } from "@codemirror/commands";
import { StreamLanguage, type StreamParser, syntaxHighlighting } from "@codemirror/language";
import { searchKeymap } from "@codemirror/search";
import { Compartment, EditorState, type Text } from "@codemirror/state";
import {
  Decoration,
  EditorView,
  highlightActiveLine,
  keymap,
  lineNumbers,
  placeholder,
} from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { type Ref, useEffect, useEffectEvent, useImperativeHandle, useRef, useState } from "react";
import "./code.css";

export interface CodeHandle {
  goTo: (line: number) => void;
}

interface Props {
  label: string;
  value: string;
  syntax?: StreamParser<unknown>;
  /** Shown while there is no text. */
  example?: string;
  readOnly?: boolean;
  /** The line that an error names. */
  faulty?: number;
  /** Whether the cursor stays where it is, for errors that are found while someone types. */
  stays?: boolean;
  /** For columns: Tab is typed, and Esc is the way out. */
  tabs?: boolean;
  onChange: (value: string) => void;
  /** Ctrl+Enter. */
  onRun?: () => void;
  ref?: Ref<CodeHandle>;
}

const lineAt = (text: Text, line: number) => text.line(Math.min(Math.max(line, 1), text.lines));

/** Rules as text, with line numbers, search and undo. Tab leaves it, as it does any field. */
export function CodeEditor(props: Props) {
  const { label, value, syntax, example, readOnly, faulty, stays, tabs, ref, ...on } = props;
  const frame = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const [faults] = useState(() => new Compartment());
  const changed = useEffectEvent((text: string) => text !== value && on.onChange(text));
  const run = useEffectEvent(() => on.onRun?.());

  useEffect(() => {
    const runKey = {
      key: "Mod-Enter",
      run() {
        run();
        return true;
      },
    };
    const editor = new EditorView({
      parent: frame.current!,
      extensions: [
        lineNumbers(),
        history(),
        highlightActiveLine(),
        EditorView.lineWrapping,
        example ? placeholder(example) : [],
        keymap.of(tabs ? [{ key: "Tab", run: insertTab }] : []),
        keymap.of([runKey, ...defaultKeymap, ...historyKeymap, ...searchKeymap]),
        syntax ? [StreamLanguage.define(syntax), syntaxHighlighting(classHighlighter)] : [],
        EditorState.readOnly.of(Boolean(readOnly)),
        EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
        EditorView.updateListener.of((u) => u.docChanged && changed(u.state.doc.toString())),
        faults.of([]),
      ],
    });
    view.current = editor;
    return () => editor.destroy();
  }, [label, syntax, example, readOnly, tabs, faults]);

  useEffect(() => {
    const { state } = view.current!;
    if (state.doc.toString() !== value)
      view.current!.dispatch({ changes: { from: 0, to: state.doc.length, insert: value } });
  }, [value, label, syntax, example, readOnly, tabs]);

  useEffect(() => {
    const mark = EditorView.decorations.compute(["doc"], ({ doc }) =>
      Decoration.set(Decoration.line({ class: "faulty" }).range(lineAt(doc, faulty!).from)),
    );
    view.current!.dispatch({ effects: faults.reconfigure(faulty ? mark : []) });
    if (faulty && !stays) show(view.current!, faulty);
  }, [faulty, stays, faults]);

  useImperativeHandle(ref, () => ({
    goTo(line) {
      show(view.current!, line);
      view.current!.focus();
    },
  }));
  return <div className="code-editor" dir="ltr" ref={frame} />;
}

function show(view: EditorView, line: number) {
  const anchor = lineAt(view.state.doc, line).to;
  view.dispatch({
    selection: { anchor },
    effects: EditorView.scrollIntoView(anchor, { y: "center" }),
  });
}
