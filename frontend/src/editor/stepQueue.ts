/**
 * Steps on their way to the server. Each is written to storage before it is sent and removed only
 * once it is acknowledged, so neither a closed tab nor a lost connection loses one.
 */

import { ApiError } from "../api/client";

export interface Queued {
  madeAt: number;
  step: { id: string; kind: string };
}

export interface QueueState<E> {
  entries: E[];
  /** The last attempt did not reach the server. */
  offline: boolean;
  /** A step that the server refused. Nothing more is sent until the person has chosen what to do. */
  refused: { entry: E; error: ApiError } | null;
}

export interface Connection<E, Reply> {
  send: (entry: E) => Promise<Reply>;
  onSaved: (reply: Reply) => void;
  storage: Pick<Storage, "length" | "key" | "getItem" | "setItem" | "removeItem">;
}

const RETRY_MS = 2000;

/** One subclass for each kind of thing that is edited: trees, links. */
export abstract class StepQueue<E extends Queued, Reply> {
  state: QueueState<E> = { entries: [], offline: false, refused: null };
  private prefix = "";
  private sending = false;
  private retry?: ReturnType<typeof setTimeout>;
  private readonly listeners = new Set<() => void>();

  /** `name` keeps its steps apart from other queues' in storage. */
  constructor(
    private readonly name: string,
    private readonly connection: Connection<E, Reply>,
  ) {}

  /** The id of what a step changes. */
  protected abstract subject(entry: E): number;

  /** What later steps on the same subject learn from the reply to one, such as the revision. */
  protected abstract learnt(sent: E, reply: Reply): Partial<E["step"]>;

  subscribe = (listener: () => void) => {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  };

  /** Take up what this person left unsent. If another tab sends it too, the server applies it once. */
  open(user: number): void {
    const { storage } = this.connection;
    this.prefix = `treewright:${this.name}:${user}:`;
    const keys = Array.from({ length: storage.length }, (_, i) => storage.key(i)!);
    const entries = keys
      .filter((key) => key.startsWith(this.prefix))
      .map((key) => JSON.parse(storage.getItem(key)!) as E);
    this.change({ entries: entries.sort((a, b) => a.madeAt - b.madeAt), refused: null });
    void this.flush();
  }

  /** `make` is given the step's id and its time. */
  protected push(make: (id: string, madeAt: number) => E): void {
    const madeAt = Math.max(Date.now(), (this.state.entries.at(-1)?.madeAt ?? 0) + 1);
    this.change({ entries: [...this.state.entries, this.stored(make(newId(), madeAt))] });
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
        ? this.subject(entry) === this.subject(refused)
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
        this.acknowledge(entry, await this.connection.send(entry));
      } catch (thrown) {
        const error = thrown instanceof ApiError ? thrown : ApiError.from(0, null);
        if (error.passing || error.status === 401) {
          this.change({ offline: true });
          this.retry = setTimeout(() => void this.flush(), RETRY_MS);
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
    const learnt = this.learnt(sent, reply);
    const entries = this.state.entries.map((entry) =>
      this.subject(entry) === this.subject(sent)
        ? this.stored({ ...entry, step: { ...entry.step, ...learnt } })
        : entry,
    );
    this.state = { ...this.state, entries, offline: false };
    this.connection.onSaved(reply);
    this.remove((entry) => entry.step.id === sent.step.id);
  }

  private stored(entry: E): E {
    try {
      this.connection.storage.setItem(this.prefix + entry.step.id, JSON.stringify(entry));
    } catch {
      // Storage is full. The step is still sent from memory, and leaving the page asks first.
    }
    return entry;
  }

  private remove(gone: (entry: E) => boolean): void {
    for (const entry of this.state.entries.filter(gone))
      this.connection.storage.removeItem(this.prefix + entry.step.id);
    this.change({ entries: this.state.entries.filter((entry) => !gone(entry)) });
  }

  private change(changes: Partial<QueueState<E>>): void {
    this.state = { ...this.state, ...changes };
    for (const listener of this.listeners) listener();
  }
}

/** `crypto.randomUUID` exists only on HTTPS and localhost. */
function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) =>
    byte.toString(16).padStart(2, "0"),
  ).join("");
}
