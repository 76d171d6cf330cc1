import { useQuery } from "@tanstack/react-query";
import {
  Check,
  ChevronDown,
  CodeXml,
  EyeOff,
  Keyboard,
  Network,
  Redo2,
  Table,
  Undo2,
  WrapText,
  ZoomIn,
  ZoomOut,
} from "lucide-react";
import { treebankQuery } from "../api/queries";
import { needsArcs, type Workspace } from "../editor/steps";
import { Presence } from "../team/Presence";
import { ProgressBadge } from "../treebank/progress";
import { Menu, MenuGroup, MenuItem } from "../ui/Menu";
import { number } from "../ui/words";
import { Key } from "./KeysDialog";
import type { Tool } from "./tools/tool";
import type { Commands } from "./useCommands";
import { ORDERS, type useQueue } from "./useQueue";
import type { Verdicts } from "./useVerdicts";
import type { View } from "./useView";

interface Props {
  workspace: Workspace;
  verdicts: Verdicts;
}

interface ToolbarProps extends Props {
  commands: Commands;
  view: View;
  tools: Record<string, Tool[]>;
  canGoBack: boolean;
}

function Button({
  label,
  Icon,
  ...button
}: { label: string; Icon: typeof Check } & React.ComponentProps<"button">) {
  return (
    <button className="icon" aria-label={label} title={label} {...button}>
      <Icon />
    </button>
  );
}

export function Toolbar({ workspace, commands, verdicts, view, tools, canGoBack }: ToolbarProps) {
  const { status, is_gold, teamwork } = workspace;
  const progress = is_gold && status !== "started" ? "gold" : status === "new" ? "open" : status;
  return (
    <div className="toolbar">
      <ProgressBadge progress={progress} />
      {teamwork?.blind && (
        <span className="badge" title="You see neither the gold nor anyone else's work here">
          <EyeOff /> {teamwork.training ? "Training" : "Blind"}
        </span>
      )}
      <Button
        label="Undo (z)"
        Icon={Undo2}
        disabled={!workspace.can_undo && !workspace.undoable_boundary && !canGoBack}
        onClick={verdicts.undo}
      />
      <Button
        label="Redo (y)"
        Icon={Redo2}
        disabled={!workspace.can_redo}
        onClick={verdicts.redo}
      />
      {commands.editable && <EditMenu commands={commands} tools={tools} />}
      {needsArcs(workspace.tree) && (
        <button
          role="switch"
          className="switch"
          aria-checked={workspace.hold}
          disabled={!commands.editable}
          onClick={commands.toggleHold}
        >
          Hold other arcs still
        </button>
      )}
      <Presence sentence={workspace.id} />
      <ul className="legend grow" aria-label="Legend">
        {(needsArcs(workspace.tree) ? ["unsure", "decided", "moved"] : []).map((mark) => (
          <li key={mark} className={mark}>
            {mark}
          </li>
        ))}
      </ul>
      <Button label="Smaller (−)" Icon={ZoomOut} onClick={() => view.zoomBy(1 / 1.1)} />
      <Button label="Larger (+)" Icon={ZoomIn} onClick={() => view.zoomBy(1.1)} />
      {needsArcs(workspace.tree) && (
        <>
          <Button
            label="Wrap long trees (w)"
            Icon={WrapText}
            aria-pressed={view.wrap}
            onClick={view.toggleWrap}
          />
          <Button
            label="Each word under its head (d)"
            Icon={Network}
            aria-pressed={view.hierarchy}
            onClick={view.toggleHierarchy}
          />
        </>
      )}
      <Button
        label="Table (v)"
        Icon={Table}
        aria-pressed={view.mode === "table"}
        onClick={view.toggleTable}
      />
      <Button
        label="Source (⇧V)"
        Icon={CodeXml}
        aria-pressed={view.mode === "source"}
        onClick={view.toggleSource}
      />
      <Button label="Keys (?)" Icon={Keyboard} onClick={() => view.showKeys(true)} />
    </div>
  );
}

function EditMenu({ commands, tools }: Pick<ToolbarProps, "commands" | "tools">) {
  // Until the menu has closed, it would take the keyboard back from a picker.
  const afterwards = (run?: () => void) => () => run && setTimeout(run);
  return (
    <Menu
      className="edit-menu"
      leavesFocus
      trigger={
        <button className="quiet small">
          Edit <ChevronDown />
        </button>
      }
    >
      {Object.entries(tools).map(([title, own]) => (
        <MenuGroup key={title} title={title}>
          {own.map(({ key, name, run }) => (
            <MenuItem key={key} disabled={!run} onSelect={afterwards(run)}>
              {name} <Key name={key} />
            </MenuItem>
          ))}
          {title === "Sentence" && (
            <MenuItem onSelect={() => commands.take({ kind: "clear" })}>
              Start this sentence again
            </MenuItem>
          )}
        </MenuGroup>
      ))}
    </Menu>
  );
}

export function ActionBar({
  workspace,
  editable,
  verdicts,
  queue,
}: Props & { editable: boolean; queue: ReturnType<typeof useQueue> }) {
  const tally = useQuery({ ...treebankQuery(workspace.treebank.id), staleTime: 60_000 }).data
    ?.tally;
  return (
    <div className="action-bar">
      <select
        aria-label="Order of the queue"
        value={queue.order}
        onChange={(event) => {
          queue.setOrder(event.target.value);
          event.target.blur();
        }}
      >
        {Object.entries(ORDERS).map(([order, name]) => (
          <option key={order} value={order}>
            {name}
          </option>
        ))}
      </select>
      <span className="muted grow figure">
        {workspace.teamwork?.assignment ??
          (tally && `${number(tally.gold)} of ${number(tally.sentences)} gold`)}
      </span>
      {editable && (
        <>
          <button onClick={verdicts.skip}>
            Skip <kbd>s</kbd>
          </button>
          <button onClick={() => verdicts.ask("reject")}>
            Reject <kbd>⇧R</kbd>
          </button>
          <button onClick={() => verdicts.ask("unsure")}>
            Unsure <kbd>u</kbd>
          </button>
          <button className="primary" onClick={verdicts.accept}>
            <Check /> Accept <kbd>Enter</kbd>
          </button>
        </>
      )}
    </div>
  );
}
