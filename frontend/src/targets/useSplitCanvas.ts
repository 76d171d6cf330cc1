import { useEffect, useRef } from "react";

/**
 * The edited tree and the views under it each scroll in a pane of their own. This keeps the words
 * of both in sight, and moves the views sideways with the tree. The ref is for the views' pane.
 */
export function useSplitCanvas(split: boolean, sentence: number, selected: number | null) {
  const ref = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const [views, edited] = [ref.current, ref.current?.previousElementSibling];
    if (!split || !views || !edited) return;
    const observer = new ResizeObserver(() => [edited, views].forEach(showWords));
    for (const pane of [edited, views])
      for (const part of [pane, ...pane.querySelectorAll(".tree")]) observer.observe(part);
    const follow = ({ target: tree }: Event) => {
      if (!(tree instanceof Element && tree.matches(".tree"))) return;
      const middle = (Math.abs(tree.scrollLeft) + tree.clientWidth / 2) / tree.scrollWidth;
      for (const view of views.querySelectorAll(".tree")) {
        const passed = Math.max(0, middle * view.scrollWidth - view.clientWidth / 2);
        view.scrollLeft = Math.sign(tree.scrollLeft) * passed;
      }
    };
    edited.addEventListener("scroll", follow, true);
    return () => {
      observer.disconnect();
      edited.removeEventListener("scroll", follow, true);
    };
  }, [split, sentence, selected]);
  return ref;
}

/** The highest arcs and the features are what a low pane gives up. */
function showWords(pane: Element) {
  const word = pane.querySelector(".word.selected rect") ?? pane.querySelector(".word rect");
  if (!word) return;
  const [own, around] = [word.getBoundingClientRect(), pane.getBoundingClientRect()];
  if (own.bottom > around.bottom || own.top < around.top + own.height)
    pane.scrollBy(0, own.bottom - around.bottom + 2);
}
