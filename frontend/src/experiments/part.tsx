import type { Part } from "../parts";

export const part: Part = {
  treebankTabs: [
    {
      name: "Related language",
      group: "Parsing",
      place: 15,
      route: { path: "related", lazy: () => import("./RelatedTab") },
    },
    {
      name: "Experiments",
      group: "Parsing",
      place: 50,
      route: {
        path: "experiments",
        children: [
          { index: true, lazy: () => import("./ExperimentsTab") },
          { path: ":experiment", lazy: () => import("./ExperimentPage") },
        ],
      },
    },
  ],
};
