import type { Part } from "../parts";
import { AddWord } from "./AddWord";

export const part: Part = {
  treebankTabs: [
    {
      name: "Lexicon",
      group: "Parsing",
      place: 35,
      route: { path: "lexicon", lazy: () => import("./LexiconTab") },
    },
  ],
  sentencePanels: [AddWord],
};
