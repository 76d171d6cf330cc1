import type { Part } from "../parts";

export const part: Part = {
  pages: [
    { path: "deleted", lazy: () => import("./DeletedPage") },
    { path: "site", lazy: () => import("./SitePage") },
  ],
};
