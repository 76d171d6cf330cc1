import { lazy } from "react";
import type { Part } from "../parts";

export const part: Part = {
  treebankTabs: [
    {
      name: "Recordings",
      group: "Corpus",
      place: 24,
      onlyWith: "sound",
      route: { path: "recordings", Component: lazy(() => import("./RecordingsTab")) },
    },
  ],
};
