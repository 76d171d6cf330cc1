import { useEffect, useEffectEvent } from "react";

/** The keys of the annotation page other than its tools', in the order and groups in which `?` lists them. */
export const KEYS = [
  {
    title: "Answer",
    keys: [
      ["1 – 5", "Choose that alternative"],
      ["Shift 1 – 5", "Rule that alternative out"],
      ["↑ ↓", "Preview the alternatives"],
      ["Space", "Choose the previewed one"],
      ["x", "Rule out the word's present arc"],
      ["g", "Apply what a rule suggests"],
      ["Backspace", "Take back the word's last decision"],
      [", .", "Look through a grammar's trees"],
      ["q", "Another kind of question about them"],
    ],
  },
  {
    title: "Edit by hand",
    keys: [
      ["h", "Head (or drag the word onto it)"],
      ["r", "Make the word the root"],
      ["l", "Label"],
      ["t", "Part of speech"],
      ["m", "Lemma"],
      ["f", "Features"],
      ["p", "The treebank's own tag (XPOS)"],
      ["o", "Hold the other arcs still, or let go"],
      ["a", "Add the word to the lexicon"],
      ["k", "Mark or unmark (or Shift-click)"],
      ["Shift ← →", "Mark the neighbour too"],
    ],
  },
  {
    title: "Finish the sentence",
    keys: [
      ["Enter", "Accept and move on"],
      ["u", "Mark unsure"],
      ["Shift R", "Reject, with a reason"],
      ["s", "Skip"],
      ["i", "Open an issue"],
      ["z", "Undo"],
      ["y", "Redo"],
    ],
  },
  {
    title: "Move and look",
    keys: [
      ["← →", "Neighbouring word"],
      ["Shift ↑ ↓", "Mother, or first daughter"],
      ["n", "Next unsure word"],
      ["Esc", "Back to the least sure word"],
      ["[ ]", "Previous or next sentence in the text"],
      ["b", "How was this done before?"],
      ["+ −", "Larger or smaller"],
      ["w", "Wrap a long tree, or keep one line"],
      ["d", "Arcs, or each word under its head"],
      ["v", "Table"],
      ["Shift V", "Source"],
    ],
  },
] as const;

/** A key press by name, the same on AZERTY, Hebrew or Russian keyboards as on others. */
export function keyName(
  event: Pick<KeyboardEvent, "key" | "code" | "shiftKey" | "ctrlKey" | "metaKey">,
): string {
  const digit = /^Digit([1-9])$/.exec(event.code)?.[1];
  let key = event.key;
  if (digit && !/^[\d+?[\]-]$/.test(key)) key = event.shiftKey ? `Shift+${digit}` : digit;
  else if (/^Key[A-Z]$/.test(event.code) && /^[^\0-\x7f]$/.test(key)) key = event.code.slice(3);
  if (/^[a-z]$/i.test(key)) key = event.shiftKey ? key.toUpperCase() : key.toLowerCase();
  if (event.shiftKey && key.startsWith("Arrow")) key = `Shift+${key}`;
  return event.ctrlKey || event.metaKey ? `Ctrl+${key}` : key;
}

/** Keys that work anywhere on the page, unless a field, a menu or a dialog has the keyboard. */
export function useKeys(handlers: Record<string, (() => void) | undefined>): void {
  const handle = useEffectEvent((event: KeyboardEvent) => {
    const target = event.target as HTMLElement;
    const name = keyName(event);
    if (
      event.defaultPrevented ||
      event.altKey ||
      document.querySelector("[role=dialog], [role=menu]")
    )
      return;
    if (target.matches("input:not([type=checkbox]), textarea, select, .cm-content")) return;
    if ((name === "Enter" || name === " ") && target.closest("button, a, summary, input")) return;
    // Holding Enter down must not accept a row of sentences unseen.
    if (!handlers[name] || (event.repeat && !/Arrow|^[+=,.-]$/.test(name))) return;
    event.preventDefault();
    handlers[name]();
  });
  useEffect(() => {
    addEventListener("keydown", handle);
    return () => removeEventListener("keydown", handle);
  }, []);
}
