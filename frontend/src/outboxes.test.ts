/** The four kinds of step, with what version 0.1.0 left in a browser. Never change these entries. */

import { afterAll, expect, test, vi } from "vitest";
import { emptyStorage, workspaceOf } from "./testing";

const page = new EventTarget();
const sent: unknown[] = [];
let online = false;
const reply = {
  ...workspaceOf(),
  layer: { id: 3 },
  document: { id: 4 },
  text: { id: 6 },
  position: null,
};

vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
afterAll(() => void vi.useRealTimers());
vi.stubGlobal("localStorage", emptyStorage());
vi.stubGlobal("addEventListener", page.addEventListener.bind(page));
vi.stubGlobal("document", { cookie: "" });
vi.stubGlobal(
  "Request",
  class extends Request {
    constructor(path: string, init: RequestInit) {
      super(`http://localhost${path}`, init);
    }
  },
);
vi.stubGlobal("fetch", async (request: Request) => {
  if (!online) throw new TypeError("Failed to fetch");
  sent.push([new URL(request.url).pathname, await request.json()]);
  return Response.json(reply);
});

// A folder's part registers its outbox, and needs the globals above to do so.
await Promise.all([
  import("./editor/part"),
  import("./parallel/part"),
  import("./layers/part"),
  import("./texts/part"),
]);

const revisions = { revision: 2, gold_revision: 1 };
const KINDS = [
  {
    key: "treewright:step:7:a1",
    outbox: (await import("./editor/outbox")).treeOutbox,
    entry: { sentence: 1, tree: reply.tree, step: { id: "a1", kind: "accept", ...revisions } },
    route: "/api/v1/sentences/1/steps/",
  },
  {
    key: "treewright:link:7:b2",
    outbox: (await import("./parallel/useLinks")).linkOutbox,
    entry: { pair: 2, links: [], step: { id: "b2", kind: "accept", frame: "f", ...revisions } },
    route: "/api/v1/pairs/2/steps/",
  },
  {
    key: "treewright:mark:7:c3",
    outbox: (await import("./layers/useMarks")).markOutbox,
    entry: {
      sheet: { id: 3, document: 4 },
      step: { id: "c3", kind: "accept", wording: "w", ...revisions },
    },
    route: "/api/v1/layers/3/documents/4/steps/",
  },
  {
    key: "treewright:text:7:d4",
    outbox: (await import("./texts/outbox")).textOutbox,
    entry: { text: 6, step: { id: "d4", kind: "edit", position: 0, was: "tbe", to: "the" } },
    route: "/api/v1/texts/6/steps/",
  },
];

const leavingAsks = () => !page.dispatchEvent(new Event("beforeunload", { cancelable: true }));

test.each(KINDS)(
  "$key is warned of while offline, and sent once online",
  async ({ key, outbox, entry, route }) => {
    online = false;
    localStorage.setItem(key, JSON.stringify({ ...entry, name: "s1", madeAt: 1 }));
    expect(leavingAsks()).toBe(false);
    outbox.open(7);
    await vi.waitFor(() => expect(outbox.state.offline).toBe(true));
    expect(leavingAsks()).toBe(true);

    // With no retry left, only the event can send the step.
    vi.clearAllTimers();
    online = true;
    page.dispatchEvent(new Event("online"));
    await vi.waitFor(() => expect(localStorage.getItem(key)).toBeNull());
    expect(sent.splice(0)).toEqual([[route, entry.step]]);
    expect(leavingAsks()).toBe(false);
  },
);
