import type { Part } from "../parts";

export const part: Part = {
  treebankTabs: [
    {
      name: "Repository",
      group: "Output",
      place: 15,
      needs: "manage",
      route: { path: "repository", lazy: () => import("./RepositoryTab") },
    },
  ],
};
