import type { Part } from "../parts";
import { JobsTab } from "./JobsTab";

export const part: Part = {
  treebankTabs: [
    { name: "Jobs", group: "Upkeep", place: 10, route: { path: "jobs", Component: JobsTab } },
  ],
};
