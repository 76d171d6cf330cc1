import type { ComponentType } from "react";
import type { RouteObject } from "react-router";
import type { Schema } from "./api/client";

export const GROUPS = ["Corpus", "Team", "Quality", "Parsing", "Output", "Upkeep"] as const;

export interface Tab<Of> {
  name: string;
  route: RouteObject;
  /** Lower numbers come first. */
  place: number;
  /** The right without which the tab is not listed. */
  needs?: Schema["Project"]["rights"][number];
  /** Reached only by links from other pages. */
  unlisted?: boolean;
  /** Listed only for a treebank that has this. */
  onlyWith?: "sound" | "glosses";
  /** A number beside the name. */
  Count?: ComponentType<{ of: Of }>;
}

/** What one folder adds to the site. It exports this as `part` from its `part.tsx`. */
export interface Part {
  pages?: RouteObject[];
  projectTabs?: Tab<Schema["Project"]>[];
  treebankTabs?: (Tab<Schema["Treebank"]> & { group: (typeof GROUPS)[number] })[];
  /** Mounted on every page of a person who is signed in. */
  everywhere?: ComponentType<{ user: number }>[];
  /** Shown at the end of the bar above every page. Lower numbers come first. */
  topBar?: { place: number; Component: ComponentType }[];
  /** Shown beside the tree on the annotation page. `selected` is a word's number. */
  sentencePanels?: ComponentType<{ workspace: Schema["Workspace"]; selected: number | null }>[];
}

/** routes.tsx fills this, so that any folder can read it without importing the others. */
export const parts: Part[] = [];

export function fromParts<Key extends keyof Part>(key: Key) {
  const lists: unknown[][] = parts.map((part) => part[key] ?? []);
  return lists.flat() as NonNullable<Part[Key]>;
}
