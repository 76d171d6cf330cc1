import type { Schema } from "../api/client";
import { NotSaved, TwoVersions } from "../outbox/dialogs";
import { type Refusal, useOutbox } from "../outbox/Outbox";
import { claims, type Link, linkAt, spelled } from "./links";
import { type LinkEntry, linkOutbox, remember } from "./useLinks";

/** Asks what to do about a step on links that the server refused. */
export function RefusedLinks({ entry, error }: Refusal<LinkEntry>) {
  const { entries } = useOutbox(linkOutbox);
  if (error.body.code !== "stale")
    return <NotSaved {...{ entry, error }} onDrop={() => linkOutbox.discard(false)} />;
  const { current } = error.body as Schema["LinkConflict"];
  const mine = entries.findLast(({ pair }) => pair === entry.pair)!.links;
  const comparable = entry.step.frame === current.frame;
  const only = (own: Link[], others: Link[]) => {
    const links = own.filter((link) => claims(link) && linkAt(others, link)?.kind !== link.kind);
    return (
      <>
        {!links.length && <p className="muted">No links</p>}
        {links.map((link, i) => (
          <p key={i}>
            <bdi>{spelled(current.source, link.source)}</bdi> –{" "}
            <bdi>{spelled(current.target, link.target)}</bdi> <small>{link.kind}</small>
          </p>
        ))}
      </>
    );
  };
  const { revision, gold_revision } = current;
  return (
    <TwoVersions
      name={entry.name}
      message={`${error.message}. Nothing has been overwritten.`}
      only={comparable ? [only(current.links, mine), only(mine, current.links)] : undefined}
      onKeep={() => {
        remember(current);
        linkOutbox.discard(true);
      }}
      onInsist={() => linkOutbox.insist({ revision, gold_revision })}
    />
  );
}
