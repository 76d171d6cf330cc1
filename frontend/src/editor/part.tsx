import { registerOutbox } from "../outbox/register";
import type { Part } from "../parts";
import { treeOutbox } from "./outbox";
import { RefusedStep } from "./RefusedStep";

export const part: Part = {
  everywhere: [registerOutbox(treeOutbox, "/sentences/:id", RefusedStep)],
};
