import type { Part } from "../parts";
import { DashboardTab } from "./DashboardTab";
import { ProjectSentencesTab } from "./ProjectSentencesTab";

export const part: Part = {
  projectTabs: [
    {
      name: "Dashboard",
      place: 40,
      needs: "review",
      route: { path: "dashboard", Component: DashboardTab },
    },
    {
      name: "Sentences",
      place: 0,
      unlisted: true,
      route: { path: "sentences", Component: ProjectSentencesTab },
    },
  ],
};
