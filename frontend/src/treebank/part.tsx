import type { Part } from "../parts";
import { useQuery } from "@tanstack/react-query";
import { type Schema } from "../api/client";
import { changesQuery } from "../api/queries";
import { Count } from "../ui/Count";
import { ChangesTab } from "./ChangesTab";
import { DocumentsTab } from "./DocumentsTab";
import { ParserTab } from "./ParserTab";
import { SentencesTab } from "./SentencesTab";
import { SettingsTab } from "./SettingsTab";

const Changed = ({ of }: { of: Schema["Treebank"] }) => (
  <Count of={useQuery(changesQuery(of.id)).data?.count} />
);

export const part: Part = {
  treebankTabs: [
    {
      name: "Sentences",
      group: "Corpus",
      place: 10,
      route: { index: true, Component: SentencesTab },
    },
    {
      name: "Documents",
      group: "Corpus",
      place: 20,
      route: { path: "documents", Component: DocumentsTab },
    },
    {
      name: "Parser",
      group: "Parsing",
      place: 10,
      route: { path: "parser", Component: ParserTab },
    },
    {
      name: "Changes",
      group: "Parsing",
      place: 40,
      route: { path: "changes", Component: ChangesTab },
      Count: Changed,
    },
    {
      name: "Settings",
      group: "Upkeep",
      place: 20,
      needs: "manage",
      route: { path: "settings", Component: SettingsTab },
    },
  ],
};
