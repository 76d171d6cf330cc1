/** Which key does what on the annotation page. `keys.ts` has the list that people read. */

import type { Workspace } from "../editor/steps";
import type { Forest } from "../forest/useForest";
import { graphOf, phraseAt } from "../tree/graph";
import type { Tool } from "./tools/tool";
import type { Commands } from "./useCommands";
import type { Verdicts } from "./useVerdicts";
import type { View } from "./useView";
import { type Field, FIELD_KEYS } from "./WordFields";

/** The keys of the word's other list of alternatives, beside the one that is put first. */
export const OTHER_KEYS = ["6", "7", "8", "9", "0"];

type Bindings = Record<string, () => void>;

export function editingKeys({ tree }: Workspace, commands: Commands, tools: Tool[]): Bindings {
  const rightwards = tree.direction === "rtl" ? -1 : 1;
  const keys: Bindings = {
    ArrowLeft: () => commands.move(-rightwards),
    ArrowRight: () => commands.move(rightwards),
    "Shift+ArrowLeft": () => commands.extend(-rightwards),
    "Shift+ArrowRight": () => commands.extend(rightwards),
    "Shift+ArrowUp": () => commands.climb(true),
    "Shift+ArrowDown": () => commands.climb(false),
    Backspace: commands.retractLast,
    Escape: () => commands.select(),
    k: commands.mark,
    n: commands.nextWaiting,
    "/": commands.find,
    r: commands.toRoot,
    o: commands.toggleHold,
  };
  for (const [field, key] of Object.entries(FIELD_KEYS))
    keys[key] = () => commands.edit(field as Field);
  // Of two tools with one key, such as a word's and a phrase's, the one that applies has it.
  for (const tool of tools)
    if (tool.run || !keys[tool.key]) keys[tool.key] = () => commands.wield(tool);
  return keys;
}

/** The same for a dependency parser's alternatives and for a grammar's questions. */
export function answeringKeys(workspace: Workspace, commands: Commands, forest: Forest): Bindings {
  const answer: Commands["answer"] = workspace.forest ? forest.answer : commands.answer;
  const count = (commands.asked ?? forest.asked).length;
  const previewed = commands.previewed ?? null;
  const vertical = (by: number) =>
    count ? commands.movePreview(by, count) : workspace.tree.phrases && commands.climb(by < 0);
  const keys: Bindings = {
    ArrowUp: () => vertical(-1),
    ArrowDown: () => vertical(1),
    " ": () =>
      forest.rank && previewed === null
        ? forest.choose()
        : answer(previewed ?? 0, true, commands.previewedIn),
    x: () => answer(workspace.forest ? (previewed ?? 0) : 0, false),
    ",": () => forest.turn(-1),
    ".": () => forest.turn(1),
    q: forest.nextFamily,
  };
  // While a grammar has other trees, these two keys are the forest's and not their tools'.
  if (forest.last > 0) keys.e = () => forest.setListing(true);
  const graph = graphOf(workspace.tree);
  const hasTrace = commands.marked.some((node) => phraseAt(graph, node)?.trace);
  if (forest.span && forest.span.first < forest.span.last && !hasTrace)
    keys.c = () => forest.bracket(true);
  for (let place = 0; place < 5; place++) {
    keys[place + 1] = () => answer(place, true);
    keys[`Shift+${place + 1}`] = () => answer(place, false);
    const [key, other] = [
      OTHER_KEYS[place]!,
      commands.about === "arc" ? "reading" : "arc",
    ] as const;
    keys[key] = () => commands.answer(place, true, other);
    keys[`Shift+${key}`] = () => commands.answer(place, false, other);
  }
  return keys;
}

export const finishingKeys = ({ enter, ask, skip, undo, redo }: Verdicts): Bindings => ({
  Enter: enter,
  u: () => ask("unsure"),
  R: () => ask("reject"),
  s: skip,
  z: undo,
  "Ctrl+z": undo,
  y: redo,
  "Ctrl+y": redo,
  "Ctrl+Z": redo,
});

export const viewKeys = (view: View): Bindings => ({
  "+": () => view.zoomBy(1.1),
  "=": () => view.zoomBy(1.1),
  "-": () => view.zoomBy(1 / 1.1),
  w: view.toggleWrap,
  d: view.toggleHierarchy,
  v: view.toggleTable,
  V: view.toggleSource,
  Q: view.toggleBoundaries,
  "?": () => view.showKeys(true),
});
