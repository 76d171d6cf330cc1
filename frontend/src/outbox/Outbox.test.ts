import { beforeEach, expect, test, vi } from "vitest";
import { ApiError } from "../api/client";
import { emptyStorage } from "../testing";
import { type Entry, Outbox } from "./Outbox";

type Revised = Entry & { step: { revision: number } };

beforeEach(() => void vi.stubGlobal("localStorage", emptyStorage()));
const stored = () => Object.keys(localStorage).length;

function opened(send: (entry: Revised) => Promise<number>) {
  const outbox = new Outbox<Revised, number>({
    key: "test",
    subject: () => 1,
    send,
    onSaved() {},
    learnt: (_, revision) => ({ revision }),
  });
  outbox.open(7);
  return outbox;
}

test("steps that could not be sent are sent by the next tab, in order, each on the last one's revision", async () => {
  vi.useFakeTimers();
  const closed = opened(() => Promise.reject(ApiError.from(0, null)));
  for (const kind of ["a", "b"]) closed.add({ kind, revision: 0 }, { name: "s1" });
  await vi.advanceTimersByTimeAsync(0);
  expect([closed.state.offline, stored()]).toEqual([true, 2]);

  const sent: string[] = [];
  opened(({ step }) => Promise.resolve(sent.push(`${step.kind} on ${step.revision}`)));
  await vi.advanceTimersByTimeAsync(0);
  expect([sent, stored()]).toEqual([["a on 0", "b on 1"], 0]);
  vi.useRealTimers();
});

test("a refused step is kept until the person chooses", async () => {
  const stale = ApiError.from(409, { code: "stale", message: "stale" });
  const outbox = opened(({ step }) =>
    step.revision < 5 ? Promise.reject(stale) : Promise.resolve(6),
  );
  outbox.add({ kind: "a", revision: 0 }, { name: "s1" });
  await vi.waitFor(() => expect(outbox.state.refused?.error).toBe(stale));
  expect(stored()).toBe(1);
  outbox.insist({ revision: 5 });
  await vi.waitFor(() => expect(stored()).toBe(0));
});
