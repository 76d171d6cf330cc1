import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { inventoryQuery, sentenceQuery } from "../api/queries";
import type { Workspace } from "../editor/steps";
import { useEditor } from "../editor/useEditor";
import { fromParts } from "../parts";
import { Advice } from "../search/Advice";
import { PrecedentsButton } from "../search/Precedents";
import { TargetViews } from "../targets/TargetViews";
import { TeamNotices } from "../team/TeamNotices";
import { SentenceTree } from "../tree/SentenceTree";
import { Loaded, Notice } from "../ui/feedback";
import { useFilters, useId, usePreference } from "../ui/hooks";
import { Shell } from "../ui/Shell";
import "./annotate.css";
import { ActionBar, Toolbar, type View } from "./bars";
import { useKeys } from "./keys";
import { KeysDialog } from "./KeysDialog";
import { useMarks } from "./marks";
import { Notices } from "./Notices";
import { Passage } from "./Passage";
import { QuestionPanel } from "./QuestionPanel";
import { ReasonDialog } from "./ReasonDialog";
import { Record } from "./Record";
import { Tour } from "./Tour";
import { type Commands, useCommands } from "./useCommands";
import { useQueue } from "./useQueue";
import { type Field, FIELD_KEYS } from "./WordFields";

export function AnnotatePage() {
  const query = useQuery({
    ...sentenceQuery(useId()),
    refetchInterval: ({ state }) => state.data?.parsing && 800,
  });
  const sentence = query.data;
  const crumbs = sentence && [
    { name: sentence.project.name, to: `/projects/${sentence.project.id}` },
    { name: sentence.treebank.name, to: `/treebanks/${sentence.treebank.id}` },
    { name: sentence.name },
  ];
  return (
    <Shell crumbs={crumbs ?? []} className="full">
      <Loaded query={query}>
        {(confirmed) => <Desk key={confirmed.id} confirmed={confirmed} />}
      </Loaded>
    </Shell>
  );
}

function Desk({ confirmed }: { confirmed: Workspace }) {
  const [workspace, send] = useEditor(confirmed);
  const queue = useQueue(workspace);
  const filters = useFilters();
  const commands = useCommands(workspace, send, queue);
  const marks = useMarks(confirmed, workspace);
  const [zoom, setZoom] = usePreference("zoom", 1);
  const [wrap, setWrap] = usePreference("wrap", true);
  const [toured, setToured] = usePreference("toured", false);
  const [keysShown, setKeysShown] = useState(false);
  // Loaded now, so that a picker is complete the moment it opens.
  useQuery(inventoryQuery(workspace.treebank.id));
  const view: View = {
    wrap,
    toggleWrap: () => setWrap(!wrap),
    zoomBy: (factor) => setZoom(Math.min(1.8, Math.max(0.5, zoom * factor))),
    showKeys: () => setKeysShown(true),
  };
  useKeys({
    ...editingKeys(commands, workspace),
    "[": () => queue.open(workspace.previous?.id),
    "]": () => queue.open(workspace.next?.id),
    "+": () => view.zoomBy(1.1),
    "=": () => view.zoomBy(1.1),
    "-": () => view.zoomBy(1 / 1.1),
    w: view.toggleWrap,
    i: () => filters.set("issue", "new"),
    "?": view.showKeys,
  });

  return (
    <div
      className="desk"
      data-sentence={workspace.id}
      // A clicked button must not keep the focus, or Enter would press it again instead of accepting.
      onMouseDown={(event) =>
        (event.target as Element).closest(".desk button, .canvas svg") && event.preventDefault()
      }
    >
      <div className="sheet">
        <Passage
          workspace={workspace}
          selected={commands.word}
          marks={marks}
          addressOf={queue.addressOf}
          onSelect={(word) => commands.click(word, "word")}
        />
        <Toolbar
          workspace={workspace}
          commands={commands}
          view={view}
          canGoBack={Boolean(queue.cameFrom)}
        />
        <div className="canvas" tabIndex={0} role="region" aria-label="The tree">
          <SentenceTree
            name={workspace.name}
            tree={workspace.tree}
            marks={marks}
            selected={commands.word}
            preview={commands.preview}
            zoom={zoom}
            wrap={wrap}
            onClick={commands.click}
            onAttach={commands.editable ? commands.attach : undefined}
          />
          <TargetViews
            workspace={confirmed}
            selected={commands.word}
            zoom={zoom}
            wrap={wrap}
            onSelect={commands.select}
          />
          {workspace.teamwork?.training && workspace.other_gold && (
            <section className="answer" aria-label="The gold tree">
              <h2 className="eyebrow">The gold tree</h2>
              <SentenceTree
                tree={workspace.other_gold}
                marks={(word) => marks(word).filter((mark) => mark === "differs")}
                zoom={zoom}
                wrap={wrap}
              />
            </section>
          )}
        </div>
        <div className="notices">
          {commands.complaint && <Notice tone="bad">{commands.complaint}</Notice>}
          <TeamNotices workspace={workspace} />
          <Notices workspace={workspace} take={commands.take} />
          <Advice workspace={workspace} take={commands.take} />
          {!toured && commands.editable && <Tour onEnd={() => setToured(true)} />}
        </div>
        <ActionBar workspace={workspace} commands={commands} queue={queue} />
      </div>
      <div className="side">
        <QuestionPanel workspace={workspace} commands={commands} />
        <PrecedentsButton workspace={workspace} word={commands.word} />
        {fromParts("sentencePanels").map((Panel, place) => (
          <Panel key={place} workspace={workspace} selected={commands.word} />
        ))}
        <Record workspace={workspace} commands={commands} />
      </div>
      {commands.asking && (
        <ReasonDialog
          verdict={commands.asking}
          onGiven={commands.giveReason}
          onClose={() => commands.ask(null)}
        />
      )}
      {keysShown && (
        <KeysDialog
          onClose={() => setKeysShown(false)}
          onTour={() => {
            setKeysShown(false);
            setToured(false);
          }}
        />
      )}
    </div>
  );
}

function editingKeys(commands: Commands, { tree }: Workspace): { [key: string]: () => void } {
  const rightwards = tree.direction === "rtl" ? -1 : 1;
  const keys: { [key: string]: () => void } = {
    ArrowLeft: () => commands.move(-rightwards),
    ArrowRight: () => commands.move(rightwards),
    ArrowUp: () => commands.movePreview(-1),
    ArrowDown: () => commands.movePreview(1),
    " ": () => commands.answer(commands.previewed ?? 0, true),
    Backspace: commands.retractLast,
    Escape: () => commands.select(),
    Enter: commands.accept,
    n: commands.nextWaiting,
    x: () => commands.answer(0, false),
    r: () => commands.word && commands.attach(commands.word, 0),
    o: commands.toggleHold,
    u: () => commands.ask("unsure"),
    R: () => commands.ask("reject"),
    s: commands.skip,
    z: commands.undo,
    "Ctrl+z": commands.undo,
    y: commands.redo,
    "Ctrl+y": commands.redo,
    "Ctrl+Z": commands.redo,
  };
  for (let place = 0; place < 5; place++) {
    keys[place + 1] = () => commands.answer(place, true);
    keys[`Shift+${place + 1}`] = () => commands.answer(place, false);
  }
  for (const [field, key] of Object.entries(FIELD_KEYS))
    keys[key] = () => commands.edit(field as Field);
  return keys;
}
