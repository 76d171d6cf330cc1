import { useState } from "react";
import { needsArcs, type Workspace } from "../editor/steps";
import { useWrap } from "../tree/DependencyTree";
import { usePhraseView } from "../tree/usePhraseView";
import { usePreference } from "../ui/hooks";

export type View = ReturnType<typeof useView>;

/** How the sentence is shown. All but the source view are remembered. */
export function useView(workspace: Workspace) {
  const [first] = useState(workspace.tree);
  const phrases = usePhraseView(first, workspace.forest?.has_f_structure ? 0.6 : 1);
  const ofPhrases = !needsArcs(workspace.tree);
  const [zoom, setZoom] = usePreference("zoom", 1);
  const [wrap, setWrap] = useWrap();
  const [hierarchy, setHierarchy] = usePreference("hierarchy", false);
  const [table, setTable] = usePreference("table", false);
  const [source, setSource] = useState(false);
  const [boundaries, setBoundaries] = usePreference(`boundaries ${workspace.treebank.id}`, false);
  const [keysShown, showKeys] = useState(false);
  const mode = source ? "source" : table ? "table" : "tree";
  return {
    ...{ zoom, wrap, hierarchy, boundaries, mode, keysShown, showKeys, phrases },
    zoomBy: (factor: number) => setZoom(Math.min(1.8, Math.max(0.5, zoom * factor))),
    toggleWrap: () => (ofPhrases ? phrases.toggleFit() : setWrap(!wrap)),
    toggleHierarchy: () => (ofPhrases ? phrases.toggleIndented() : setHierarchy(!hierarchy)),
    toggleBoundaries: () => setBoundaries(!boundaries),
    toggleSource: () => setSource(!source),
    toggleTable() {
      setTable(mode !== "table");
      setSource(false);
    },
  };
}
