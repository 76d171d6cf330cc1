import { useMemo } from "react";
import { usePreference } from "../ui/hooks";
import type { Tree } from "./layout";
import { useMeasure } from "./measure";
import { layOutPhrases } from "./phraseLayout";
import { LEGIBLE } from "./PhraseTree";

const SIDE_PANEL = 424;

/**
 * Whether a phrase tree is indented, and whether a drawn one is shrunk to fit. The first is
 * remembered apart for trees too wide to be drawn legibly in their `share` of the canvas, and
 * those start indented. `tree` should be the one first seen, lest an answer change the view.
 */
export function usePhraseView(tree: Tree, share = 1) {
  const measure = useMeasure();
  const long = useMemo(() => {
    const order = tree.phrases?.edges.map(({ child }) => child).filter((node) => node > 0);
    const crossing = order?.some((word, place) => word !== place + 1);
    if (!tree.phrases || crossing) return false;
    const { width } = layOutPhrases(tree, tree.phrases, measure);
    return width * LEGIBLE > share * (innerWidth - SIDE_PANEL);
  }, [tree, measure, share]);
  const [indented, setIndented] = usePreference(long ? "long indented" : "indented", long);
  const [fit, setFit] = usePreference("fit", false);
  return {
    ...{ indented, fit },
    toggleIndented: () => setIndented(!indented),
    toggleFit() {
      setFit(indented || !fit);
      setIndented(false);
    },
  };
}
