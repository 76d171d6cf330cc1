import type { Part } from "../parts";
import { ConsistencyTab } from "./ConsistencyTab";
import { RewritesTab } from "./RewritesTab";
import { SavedTab } from "./SavedTab";
import { SearchPage } from "./SearchPage";
import { SearchTab } from "./SearchTab";
import { SubcorporaTab } from "./SubcorporaTab";

export const part: Part = {
  pages: [
    {
      path: "projects/:id/search",
      Component: SearchPage,
      children: [
        { index: true, Component: SearchTab },
        { path: "saved", Component: SavedTab },
        { path: "subcorpora", Component: SubcorporaTab },
        { path: "rewrites", Component: RewritesTab },
      ],
    },
  ],
  treebankTabs: [
    {
      name: "Consistency",
      group: "Quality",
      place: 20,
      route: { path: "consistency", Component: ConsistencyTab },
    },
  ],
};
