import type { Part } from "../parts";
import { StructureTab } from "./StructureTab";
import { TargetsTab } from "./TargetsTab";

export const part: Part = {
  pages: [
    { path: "targets/:id", lazy: () => import("./WorkbenchPage") },
    { path: "rule-systems/:id", lazy: () => import("./RuleSystemPage") },
  ],
  treebankTabs: [
    {
      name: "Structure",
      group: "Quality",
      place: 30,
      route: { path: "structure", Component: StructureTab },
    },
    { name: "Views", group: "Output", place: 10, route: { path: "views", Component: TargetsTab } },
  ],
};
