import type { Part } from "../parts";
import { AnnotatePage } from "./AnnotatePage";
import { QueueStart } from "./QueueStart";

export const part: Part = {
  pages: [
    { path: "treebanks/:id/annotate", Component: QueueStart },
    { path: "sentences/:id", Component: AnnotatePage },
  ],
};
