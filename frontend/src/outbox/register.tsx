import { notifyManager } from "@tanstack/react-query";
import { Check, CloudOff } from "lucide-react";
import { type ComponentType, useEffect, useSyncExternalStore } from "react";
import { matchPath, useLocation } from "react-router";
import { counted } from "../ui/words";
import { type Entry, type Outbox, type Refusal, useOutbox } from "./Outbox";

// A saved step leaves the outbox and enters the cache; both must reach the screen in one frame.
notifyManager.setScheduler(queueMicrotask);

const registered: { outbox: Pick<Outbox<Entry, never>, "state" | "subscribe">; page: string }[] =
  [];

/**
 * Has an outbox's steps sent from every page, counted in the top bar, and warned of on leaving while
 * the server is out of reach. `page` is the route on which they are made, and `Refused` asks what to
 * do about one that the server refuses. The result belongs in a part's `everywhere`.
 */
export function registerOutbox<E extends Entry, Reply>(
  outbox: Outbox<E, Reply>,
  page: string,
  Refused: ComponentType<Refusal<E>>,
) {
  registered.push({ outbox, page });
  addEventListener("online", () => void outbox.flush());
  addEventListener("beforeunload", (event) => {
    if (outbox.state.offline && outbox.state.entries.length) event.preventDefault();
  });
  return function Sender({ user }: { user: number }) {
    useEffect(() => outbox.open(user), [user]);
    const { refused } = useOutbox(outbox);
    return refused && <Refused {...refused} />;
  };
}

function subscribe(listener: () => void) {
  const stops = registered.map(({ outbox }) => outbox.subscribe(listener));
  return () => stops.forEach((stop) => stop());
}

export function SaveState() {
  const states = () => registered.map(({ outbox }) => outbox.state);
  const unsent = useSyncExternalStore(subscribe, () => states().flatMap((s) => s.entries).length);
  const offline = useSyncExternalStore(subscribe, () => states().some((s) => s.offline));
  const busy = useSyncExternalStore(subscribe, () => states().some((s) => s.offline && s.busy));
  const { pathname } = useLocation();
  if (offline && unsent) {
    return (
      <span className="badge warn" role="status">
        <CloudOff /> {busy ? "The server is busy" : "Offline"}: {counted(unsent, "step")} kept to
        send later
      </span>
    );
  }
  if (!registered.some(({ page }) => matchPath(page, pathname))) return null;
  return (
    <span className="save-state" data-saved={!unsent}>
      <Check /> {unsent ? "Saving" : "Saved"}
    </span>
  );
}
