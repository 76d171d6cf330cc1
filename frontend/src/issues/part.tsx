import type { Part } from "../parts";
import { IssueCount } from "./IssueList";
import { Notifications } from "./Notifications";
import { IssuePage, IssuesPage, ProjectIssuesTab, TreebankIssuesTab } from "./pages";

export const part: Part = {
  topBar: [{ place: 30, Component: Notifications }],
  pages: [
    { path: "issues", Component: IssuesPage },
    { path: "issues/:id", Component: IssuePage },
  ],
  projectTabs: [
    {
      name: "Issues",
      place: 50,
      route: { path: "issues", Component: ProjectIssuesTab },
      Count: ({ of }) => <IssueCount project={of.id} />,
    },
  ],
  treebankTabs: [
    {
      name: "Issues",
      group: "Team",
      place: 40,
      route: { path: "issues", Component: TreebankIssuesTab },
      Count: ({ of }) => <IssueCount treebank={of.id} />,
    },
  ],
};
