import type { Schema } from "../../api/client";
import type { Edit } from "../../editor/edits";
import type { Node } from "../../tree/DependencyTree";
import type { Folding } from "../../tree/folding";
import type { Tree } from "../../tree/layout";
import type { Focus, Prompt } from "../focus";
import type { Inventory } from "../../editor/values";

/** What a tool works on, and with. */
export interface ToolContext {
  tree: Tree;
  node: Node | null;
  /** The marked words and phrases or, with none, the one in focus. */
  chosen: number[];
  inventory?: Inventory;
  habits?: Schema["PhraseHabits"];
  folding: Folding;
  forest: Schema["Workspace"]["forest"];
  /** Opens the row of glosses at a word. */
  gloss: (word: number) => void;
  decide: (choice: Schema["Choice"]) => void;
  /** Without `then`, the focus stays on its node. */
  edit: (edit: Edit, then?: Focus) => void;
  ask: (prompt: Prompt, at?: Focus) => void;
}

export interface Tool {
  name: string;
  key: string;
  /** Left out where the tool does not apply; `needs` then says what it would take. */
  run?: () => void;
  needs: string;
}

export function tool(
  key: string,
  name: string,
  needs: string,
  applies: unknown,
  run: () => void,
): Tool {
  return { key, name, needs, run: applies ? run : undefined };
}
