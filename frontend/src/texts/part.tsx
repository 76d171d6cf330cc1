import { registerOutbox } from "../outbox/register";
import type { Part } from "../parts";
import { textOutbox } from "./outbox";
import { RefusedTextStep } from "./RefusedTextStep";
import { SentencePlace } from "./SentencePlace";
import { TextsTab } from "./TextsTab";

export const part: Part = {
  pages: [{ path: "texts/:id", lazy: () => import("./TextPage") }],
  treebankTabs: [
    { name: "Texts", group: "Corpus", place: 25, route: { path: "texts", Component: TextsTab } },
  ],
  everywhere: [registerOutbox(textOutbox, "/texts/:id", RefusedTextStep)],
  sentencePanels: [SentencePlace],
};
