import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { inventoryQuery } from "../api/queries";
import type { Step } from "../editor/steps";
import type { Tree } from "../tree/layout";
import { Dialog } from "../ui/Dialog";
import { usePreference } from "../ui/hooks";
import { COLUMN_NAMES, rewritten, type Slip, slipsIn } from "../editor/slips";

/** Holds a step back until the person has said whether they mean the new values in it. */
export function useSlips(treebank: number, tree: Tree, send: (step: Step) => void) {
  const inventory = useQuery(inventoryQuery(treebank)).data;
  const [allowed, allow] = usePreference<string[]>(`new values ${treebank}`, []);
  const [waiting, setWaiting] = useState<{ step: Step; slips: Slip[] }[]>([]);
  const slips = waiting.flatMap((one) => one.slips);

  function settle(mend: boolean) {
    const meant = (column: string, value: string) =>
      mend && slips.find((slip) => slip.column === column && slip.value === value)?.meant;
    const kept = slips.filter(({ column, value }) => !meant(column, value));
    allow([...allowed, ...kept.map(({ column, value }) => `${column} ${value}`)]);
    for (const { step } of waiting)
      send(
        rewritten(
          step,
          inventory!.feature_separator,
          (column, value) => meant(column, value) || value,
        ),
      );
    setWaiting([]);
  }
  // To cancel would throw away a whole edited source.
  const cancel = waiting.some(({ step }) => step.edit?.kind === "source")
    ? undefined
    : () => setWaiting([]);
  return {
    send(step: Step) {
      const found = inventory ? slipsIn(step, tree, inventory, allowed) : [];
      if (found.length) setWaiting((now) => [...now, { step, slips: found }]);
      else send(step);
    },
    dialog: slips.length > 0 && <SlipDialog slips={slips} onSettle={settle} onCancel={cancel} />,
  };
}

interface Props {
  slips: Slip[];
  onSettle: (mend: boolean) => void;
  onCancel?: () => void;
}

function SlipDialog({ slips, onSettle, onCancel }: Props) {
  const meant = slips.flatMap((slip) => slip.meant ?? []);
  const typed = slips.length > 1 ? "what I typed" : slips[0]!.value;
  const title = meant.length
    ? `Did you mean ${meant.slice(0, 3).join(", ")}?`
    : "Is this new value right?";
  const keys = { k: () => onSettle(false), Enter: meant.length ? () => onSettle(true) : undefined };
  return (
    <Dialog title={title} onClose={onCancel} keys={keys}>
      <ul className="plain-list">
        {slips.slice(0, 12).map(({ column, value, meant }) => (
          <li key={column + value}>
            This treebank has never used the {COLUMN_NAMES[column]} <code dir="auto">{value}</code>.{" "}
            {meant && (
              <>
                The closest is <code dir="auto">{meant}</code>.
              </>
            )}
          </li>
        ))}
      </ul>
      <div className="row end">
        {onCancel && (
          <button className="quiet" onClick={onCancel}>
            Cancel <kbd>Esc</kbd>
          </button>
        )}
        <button onClick={() => onSettle(false)}>
          Keep {typed} <kbd>k</kbd>
        </button>
        {meant.length > 0 && (
          <button className="primary" onClick={() => onSettle(true)}>
            Use {slips.length > 1 ? "the closest" : meant[0]} <kbd>Enter</kbd>
          </button>
        )}
      </div>
    </Dialog>
  );
}
