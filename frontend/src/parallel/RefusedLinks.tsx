import { useEffect } from "react";
import type { Schema } from "../api/client";
import { Dialog } from "../ui/Dialog";
import { claims, type Link, linkAt, spelled } from "./links";
import { linkOutbox, remember, useLinkOutbox } from "./useLinks";

/** Asks what to do about a step on links that the server refused. */
export function RefusedLinks({ user }: { user: number }) {
  useEffect(() => linkOutbox.open(user), [user]);
  const { refused, entries } = useLinkOutbox();
  if (!refused) return null;
  const { entry, error } = refused;
  if (error.body.code !== "stale") {
    const drop = () => linkOutbox.discard(false);
    return (
      <Dialog title={`A step on ${entry.name} was not saved`} onClose={drop}>
        <p>{error.message}.</p>
        <div className="row end">
          <button onClick={drop}>OK</button>
        </div>
      </Dialog>
    );
  }
  const { current } = error.body as Schema["LinkConflict"];
  const mine = entries.findLast(({ pair }) => pair === entry.pair)!.links;
  const comparable = entry.step.frame === current.frame;
  const only = (title: string, own: Link[], others: Link[]) => {
    const links = own.filter((link) => claims(link) && linkAt(others, link)?.kind !== link.kind);
    return (
      <section className="card padded stack tight">
        <h3 style={{ padding: 0 }}>{title}</h3>
        {!links.length && <p className="muted">No links</p>}
        {links.map((link, i) => (
          <p key={i}>
            <bdi>{spelled(current.source, link.source)}</bdi> –{" "}
            <bdi>{spelled(current.target, link.target)}</bdi> <small>{link.kind}</small>
          </p>
        ))}
      </section>
    );
  };
  return (
    <Dialog title={`Two versions of ${entry.name}`} wide={comparable}>
      <p>{error.message}. Nothing has been overwritten.</p>
      {comparable && (
        <div className="columns">
          {only("Only in the saved version", current.links, mine)}
          {only("Only in this tab", mine, current.links)}
        </div>
      )}
      <div className="row end">
        <button
          onClick={() => {
            remember(current);
            linkOutbox.discard(true);
          }}
        >
          Keep the saved version
        </button>
        {comparable && (
          <button
            className="primary"
            onClick={() =>
              linkOutbox.insist({
                revision: current.revision,
                gold_revision: current.gold_revision,
              })
            }
          >
            Apply my steps to it
          </button>
        )}
      </div>
    </Dialog>
  );
}
