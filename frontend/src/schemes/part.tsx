import type { Part } from "../parts";

export const part: Part = {
  projectTabs: [
    { name: "Scheme", place: 10, route: { path: "scheme", lazy: () => import("./SchemeTab") } },
  ],
  treebankTabs: [
    {
      name: "Checks",
      group: "Quality",
      place: 10,
      route: { path: "checks", lazy: () => import("./ChecksTab") },
    },
  ],
};
