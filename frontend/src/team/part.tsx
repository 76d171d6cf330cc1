import type { Part } from "../parts";
import { AssignmentsTab } from "./AssignmentsTab";
import { PeopleTab } from "./PeopleTab";

export const part: Part = {
  projectTabs: [{ name: "People", place: 60, route: { path: "people", Component: PeopleTab } }],
  treebankTabs: [
    {
      name: "Assignments",
      group: "Team",
      place: 10,
      needs: "review",
      route: { path: "assignments", Component: AssignmentsTab },
    },
  ],
};
