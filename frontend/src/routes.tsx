import { createBrowserRouter } from "react-router";
import { AnnotatePage } from "./annotate/AnnotatePage";
import { QueueStart } from "./annotate/QueueStart";
import { DashboardTab } from "./dashboard/DashboardTab";
import { SelectionTab } from "./dashboard/selection";
import { IssuePage, IssuesPage, ProjectIssuesTab, TreebankIssuesTab } from "./issues/pages";
import { JobsTab } from "./jobs/JobsTab";
import { AccountPage } from "./pages/AccountPage";
import { App, Crash, NotFound } from "./pages/App";
import { JoinPage } from "./pages/JoinPage";
import { ProjectPage } from "./pages/ProjectPage";
import { ProjectSettingsTab } from "./pages/ProjectSettingsTab";
import { ProjectsPage } from "./pages/ProjectsPage";
import { PublicPage } from "./pages/PublicPage";
import { ResetPage } from "./pages/SignInPage";
import { TreebanksTab } from "./pages/TreebanksTab";
import { pairingsRoute, parallelRoutes } from "./parallel/routes";
import { AdjudicationPage, AdjudicationStart } from "./review/AdjudicationPage";
import { AgreementTab } from "./review/AgreementTab";
import { ReviewTab } from "./review/ReviewTab";
import { ConsistencyTab } from "./search/ConsistencyTab";
import { searchRoute } from "./search/routes";
import { StructureTab } from "./targets/StructureTab";
import { TargetsTab } from "./targets/TargetsTab";
import { AssignmentsTab } from "./team/AssignmentsTab";
import { PeopleTab } from "./team/PeopleTab";
import { ChangesTab } from "./treebank/ChangesTab";
import { DocumentsTab } from "./treebank/DocumentsTab";
import { ParserTab } from "./treebank/ParserTab";
import { SentencesTab } from "./treebank/SentencesTab";
import { SettingsTab } from "./treebank/SettingsTab";
import { TreebankPage } from "./treebank/TreebankPage";

export const router = createBrowserRouter([
  // These need no sign-in.
  { path: "join/:secret", Component: JoinPage, ErrorBoundary: Crash },
  { path: "reset/:secret", Component: ResetPage, ErrorBoundary: Crash },
  { path: "public/:id", Component: PublicPage, ErrorBoundary: Crash },
  {
    Component: App,
    ErrorBoundary: Crash,
    children: [
      { index: true, Component: ProjectsPage },
      { path: "account", Component: AccountPage },
      { path: "issues", Component: IssuesPage },
      { path: "issues/:id", Component: IssuePage },
      {
        path: "projects/:id",
        Component: ProjectPage,
        children: [
          { index: true, Component: TreebanksTab },
          { path: "dashboard", Component: DashboardTab },
          { path: "sentences", Component: SelectionTab },
          { path: "issues", Component: ProjectIssuesTab },
          pairingsRoute,
          { path: "people", Component: PeopleTab },
          { path: "settings", Component: ProjectSettingsTab },
        ],
      },
      {
        path: "treebanks/:id",
        Component: TreebankPage,
        children: [
          { index: true, Component: SentencesTab },
          { path: "documents", Component: DocumentsTab },
          { path: "assignments", Component: AssignmentsTab },
          { path: "review", Component: ReviewTab },
          { path: "agreement", Component: AgreementTab },
          { path: "issues", Component: TreebankIssuesTab },
          { path: "structure", Component: StructureTab },
          { path: "views", Component: TargetsTab },
          { path: "consistency", Component: ConsistencyTab },
          { path: "parser", Component: ParserTab },
          { path: "changes", Component: ChangesTab },
          { path: "jobs", Component: JobsTab },
          { path: "settings", Component: SettingsTab },
        ],
      },
      { path: "targets/:id", lazy: () => import("./targets/WorkbenchPage") },
      { path: "treebanks/:id/annotate", Component: QueueStart },
      { path: "sentences/:id", Component: AnnotatePage },
      { path: "treebanks/:id/adjudicate", Component: AdjudicationStart },
      { path: "sentences/:id/adjudicate", Component: AdjudicationPage },
      searchRoute,
      ...parallelRoutes,
      { path: "*", Component: NotFound },
    ],
  },
]);
