import type { RouteObject } from "react-router";

export const pairingsRoute: RouteObject = { path: "parallel", lazy: () => import("./PairingsTab") };

export const parallelRoutes: RouteObject[] = [
  {
    path: "pairings/:id",
    lazy: () => import("./PairingPage"),
    children: [
      { index: true, lazy: () => import("./PairsTab") },
      { path: "compare", lazy: () => import("./CompareTab") },
      { path: "search", lazy: () => import("./QueryTab") },
      { path: "checkpoints", lazy: () => import("./CheckpointsTab") },
      { path: "team", lazy: () => import("./TeamTab") },
    ],
  },
  { path: "pairings/:id/align", lazy: () => import("./QueueStart") },
  { path: "pairs/:id", lazy: () => import("./AlignPage") },
];
