import type { Part } from "../parts";
import { RefusedStep } from "./RefusedStep";

export const part: Part = { everywhere: [RefusedStep] };
