import type { Part } from "../parts";

export const part: Part = {
  treebankTabs: [
    {
      name: "Grammar",
      group: "Parsing",
      place: 20,
      route: { path: "grammar", lazy: () => import("./GrammarTab") },
    },
  ],
};
