/**
 * Steps on their way to the server. Each is written to storage before it is sent and removed only
 * once it is acknowledged, so neither a closed tab nor a lost connection loses one.
 */

import { useSyncExternalStore } from "react";
import { ApiError, type Schema } from "../api/client";

/** An unsent step as it is stored. Each kind adds what it edits, and must still read what releases wrote. */
export interface Entry {
  madeAt: number;
  /** What the step changes, as a person would call it. */
  name: string;
  step: { id: string; kind: string };
}

export interface Refusal<E> {
  entry: E;
  error: ApiError;
}

interface State<E> {
  entries: E[];
  /** The last attempt did not reach the server. */
  offline: boolean;
  /** Or rather, it did, and the server was too busy for it. */
  busy?: boolean;
  /** A step that the server refused. Nothing more is sent until the person has chosen what to do. */
  refused: Refusal<E> | null;
}

/** What differs between steps on trees, links, layers and texts. */
interface StepKind<E extends Entry, Reply> {
  /** Part of the storage key, so it never changes. */
  key: string;
  /** The id of what a step changes. */
  subject: (entry: E) => number;
  send: (entry: E) => Promise<Reply>;
  onSaved: (reply: Reply) => void;
  /** What later steps on the same subject learn from the reply to one, such as the revision. */
  learnt?: (sent: E, reply: Reply) => Partial<E["step"]>;
}

const RETRY_MS = 2000;

export class Outbox<E extends Entry, Reply> {
  state: State<E> = { entries: [], offline: false, refused: null };
  private prefix = "";
  private sending = false;
  private retry?: ReturnType<typeof setTimeout>;
  private readonly listeners = new Set<() => void>();

  constructor(private readonly kind: StepKind<E, Reply>) {}

  subscribe = (listener: () => void) => {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  };

  /** Take up what this person left unsent. If another tab sends it too, the server applies it once. */
  open(user: number): void {
    this.prefix = `treewright:${this.kind.key}:${user}:`;
    const entries = Object.keys(localStorage)
      .filter((key) => key.startsWith(this.prefix))
      .map((key) => JSON.parse(localStorage.getItem(key)!) as E);
    this.change({ entries: entries.sort((a, b) => a.madeAt - b.madeAt), refused: null });
    void this.flush();
  }

  add(step: Omit<E["step"], "id">, about: Omit<E, "step" | "madeAt">): void {
    const madeAt = Math.max(Date.now(), (this.state.entries.at(-1)?.madeAt ?? 0) + 1);
    const entry = { ...about, madeAt, step: { ...step, id: newId() } } as E;
    this.change({ entries: [...this.state.entries, this.stored(entry)] });
    void this.flush();
  }

  /** Send the refused step again, changed. */
  insist(changes: Partial<E["step"]>): void {
    const refused = this.state.refused?.entry;
    const entries = this.state.entries.map((entry) =>
      entry.step.id === refused?.step.id
        ? this.stored({ ...entry, step: { ...entry.step, ...changes, id: entry.step.id } })
        : entry,
    );
    this.change({ entries, refused: null });
    void this.flush();
  }

  /** Give up the refused step and, with `all`, the later ones on its subject. */
  discard(all: boolean): void {
    const refused = this.state.refused?.entry;
    this.remove((entry) =>
      all && refused
        ? this.kind.subject(entry) === this.kind.subject(refused)
        : entry.step.id === refused?.step.id,
    );
    this.change({ refused: null });
    void this.flush();
  }

  flush = async (): Promise<void> => {
    if (this.sending) return;
    this.sending = true;
    clearTimeout(this.retry);
    for (let entry; !this.state.refused && (entry = this.state.entries[0]);) {
      try {
        this.acknowledge(entry, await this.kind.send(entry));
      } catch (thrown) {
        const error = thrown instanceof ApiError ? thrown : ApiError.from(0, null);
        if (error.passing || error.status === 401) {
          this.change({ offline: true, busy: error.busy });
          // Those whom a busy server has turned away must not all come back at once.
          const pause = RETRY_MS * (error.busy ? 0.5 + Math.random() : 1);
          this.retry = setTimeout(() => void this.flush(), pause);
          break;
        }
        // Quick presses of undo may run past the start of the history, which is no fault.
        if (error.status === 400 && ["undo", "redo"].includes(entry.step.kind))
          this.remove((other) => other === entry);
        else this.change({ offline: false, refused: { entry, error } });
      }
    }
    this.sending = false;
  };

  private acknowledge(sent: E, reply: Reply): void {
    const learnt = this.kind.learnt?.(sent, reply);
    const entries = this.state.entries.map((entry) =>
      this.kind.subject(entry) === this.kind.subject(sent)
        ? this.stored({ ...entry, step: { ...entry.step, ...learnt } })
        : entry,
    );
    this.state = { ...this.state, entries, offline: false };
    this.kind.onSaved(reply);
    this.remove((entry) => entry.step.id === sent.step.id);
  }

  private stored(entry: E): E {
    try {
      localStorage.setItem(this.prefix + entry.step.id, JSON.stringify(entry));
    } catch {
      // Storage is full. The step is still sent from memory, and leaving the page asks first.
    }
    return entry;
  }

  private remove(gone: (entry: E) => boolean): void {
    for (const entry of this.state.entries.filter(gone))
      localStorage.removeItem(this.prefix + entry.step.id);
    this.change({ entries: this.state.entries.filter((entry) => !gone(entry)) });
  }

  private change(changes: Partial<State<E>>): void {
    this.state = { ...this.state, ...changes };
    for (const listener of this.listeners) listener();
  }
}

export const useOutbox = <E extends Entry, Reply>(outbox: Outbox<E, Reply>) =>
  useSyncExternalStore(outbox.subscribe, () => outbox.state);

/** Browsers let only a small request outlive its page. */
export const requestFor = <Step>(body: Step) => ({
  body,
  keepalive: JSON.stringify(body).length < 20_000,
});

type Revisions = Pick<Schema["Workspace"], "revision" | "gold_revision">;

/** Only a step that could itself change the gold makes the new gold one that this person has seen. */
export const revisionsAfter = ({ step }: Entry, { revision, gold_revision }: Revisions) =>
  ["accept", "undo", "redo"].includes(step.kind) ? { revision, gold_revision } : { revision };

/** `crypto.randomUUID` exists only on HTTPS and localhost. */
function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) =>
    byte.toString(16).padStart(2, "0"),
  ).join("");
}
