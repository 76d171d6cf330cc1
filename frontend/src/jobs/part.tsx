import type { Part } from "../parts";
import { Activity } from "./Activity";
import { JobsTab } from "./JobsTab";

export const part: Part = {
  topBar: [{ place: 10, Component: Activity }],
  treebankTabs: [
    { name: "Jobs", group: "Upkeep", place: 10, route: { path: "jobs", Component: JobsTab } },
  ],
};
