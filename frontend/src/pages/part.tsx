import type { Part } from "../parts";
import { AccountPage } from "./AccountPage";
import { ProjectSettingsTab } from "./ProjectSettingsTab";
import { ProjectsPage } from "./ProjectsPage";
import { TreebanksTab } from "./TreebanksTab";

export const part: Part = {
  pages: [
    { index: true, Component: ProjectsPage },
    { path: "account", Component: AccountPage },
  ],
  projectTabs: [
    { name: "Treebanks", place: 0, route: { index: true, Component: TreebanksTab } },
    {
      name: "Settings",
      place: 90,
      needs: "manage",
      route: { path: "settings", Component: ProjectSettingsTab },
    },
  ],
};
