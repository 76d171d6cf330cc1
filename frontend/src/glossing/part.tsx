import { lazy } from "react";
import type { Part } from "../parts";

export const part: Part = {
  treebankTabs: [
    {
      name: "Glosses",
      group: "Corpus",
      place: 26,
      needs: "manage",
      onlyWith: "glosses",
      route: { path: "glosses", Component: lazy(() => import("./GlossesTab")) },
    },
  ],
};
