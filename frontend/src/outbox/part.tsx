import type { Part } from "../parts";
import { SaveState } from "./register";

export const part: Part = { topBar: [{ place: 20, Component: SaveState }] };
