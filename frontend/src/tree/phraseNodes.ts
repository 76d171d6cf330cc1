/** How the nodes of a phrase tree look and answer the mouse, whether it is drawn or indented. */

import { useMemo } from "react";
import { marking, type TreeProps } from "./DependencyTree";
import { useFolding, withFolds } from "./folding";
import { partAt } from "./shapes";

export function usePhraseNodes(props: TreeProps) {
  const { tree, markedPhrases, doubtful, selected, nodes, onClick, onHover, onMenu } = props;
  const own = useFolding();
  const folding = nodes?.folding ?? own;
  const focus = typeof nodes?.inFocus === "number" ? nodes.inFocus : (selected ?? 0);
  const folds = folding.foldedIn(tree.phrases!, focus).join();
  const [graph, folded] = useMemo(() => {
    const numbers = folds ? folds.split(",").map(Number) : [];
    return [withFolds(tree, tree.phrases!, numbers), numbers] as const;
  }, [tree, folds]);
  return {
    graph,
    states: (node: number) => ({
      selected: node === selected || node === nodes?.inFocus,
      chosen: nodes?.marked.includes(node),
      marked: markedPhrases?.includes(node),
      doubtful: doubtful?.includes(node),
      folded: folded.includes(node),
    }),
    handlers: (node: number) => ({
      onPointerEnter: () => onHover?.(node),
      onPointerLeave: () => onHover?.(null),
      onClick(event: React.MouseEvent) {
        if (nodes && marking(event)) nodes.onMark(node);
        else if (node < 0) nodes?.onClick(node, "node");
        else onClick?.(node, ...partAt(event));
      },
      onDoubleClick: () => folding.toggle(tree.phrases!, node),
      onContextMenu(event: React.MouseEvent) {
        if (!onMenu) return;
        event.preventDefault();
        onMenu(node, "word", new DOMRect(event.clientX, event.clientY));
      },
    }),
  };
}
