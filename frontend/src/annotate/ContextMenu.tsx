import { needsArcs, type Workspace } from "../editor/steps";
import { FIELD_NAMES } from "../editor/wording";
import { Key } from "../ui/KeyList";
import { MenuGroup, MenuItem, PointMenu } from "../ui/Menu";
import type { Tool } from "./tools/tool";
import type { Commands } from "./useCommands";
import { type Field, FIELD_KEYS } from "./WordFields";

/** Until a menu has closed, it would take the keyboard back from a picker. */
export const afterwards = (run?: () => void) => () => run && setTimeout(run);

/** What can be done to the word, the phrase or the arc that was right-clicked. */
export function ContextMenu({ workspace, commands }: { workspace: Workspace; commands: Commands }) {
  const { menu, word, tools, take } = commands;
  if (menu && commands.phrase)
    return <Groups at={menu.at} groups={{ Phrases: tools.phrases }} onClose={commands.closeMenu} />;
  if (!menu || !word) return null;
  const { head, deprel: value } = workspace.tree.words[word - 1]!;
  const fields = (...names: Field[]): Omit<Tool, "needs">[] =>
    names.map((field) => ({
      key: FIELD_KEYS[field],
      name: `${FIELD_NAMES[field]}…`,
      // A head is picked by a click in the tree, which a picker there would cover.
      run: () => commands.edit(field, field === "head" ? undefined : menu.at),
    }));
  const verdict = (name: string, holds: boolean) => ({
    ...{ key: "", name },
    run: () => take({ kind: "decide", choice: { kind: "arc", word, head, value, holds } }),
  });
  const attaching = [
    ...fields("label", "head"),
    { key: "r", name: "Make it the root", run: commands.toRoot },
  ];
  const groups =
    menu.of === "arc"
      ? {
          Arc: [
            ...attaching,
            verdict("This arc is right", true),
            verdict("Rule this arc out", false),
          ],
        }
      : {
          Reading: fields("upos", "lemma", "feats", "xpos"),
          ...(needsArcs(workspace.tree) ? { Arc: attaching } : { Phrases: tools.phrases }),
          Word: tools.words,
        };
  return <Groups at={menu.at} groups={groups} onClose={commands.closeMenu} />;
}

interface GroupsProps {
  at: DOMRect;
  groups: Partial<Record<string, Omit<Tool, "needs">[]>>;
  onClose: () => void;
}

function Groups({ at, groups, onClose }: GroupsProps) {
  return (
    <PointMenu at={at} onClose={onClose}>
      {Object.entries(groups).map(([title, items]) => (
        <MenuGroup key={title} title={title}>
          {items?.map(
            ({ key, name, run }) =>
              run && (
                <MenuItem key={name} onSelect={afterwards(run)}>
                  {name} {key && <Key name={key} />}
                </MenuItem>
              ),
          )}
        </MenuGroup>
      ))}
    </PointMenu>
  );
}
