import { useQuery } from "@tanstack/react-query";
import { Search } from "lucide-react";
import { Link, NavLink, Outlet, useOutletContext } from "react-router";
import type { Schema } from "../api/client";
import { projectQuery } from "../api/queries";
import { IssueCount } from "../issues/IssueList";
import { Loaded } from "../ui/feedback";
import { useId } from "../ui/hooks";
import { Heading, Shell } from "../ui/Shell";

/** For the tabs of the project's page. */
export const useProject = () => useOutletContext<Schema["Project"]>();

export function ProjectPage() {
  const query = useQuery(projectQuery(useId()));
  return (
    <Shell crumbs={query.data ? [{ name: query.data.name }] : []}>
      <Loaded query={query}>
        {(project) => (
          <>
            <Heading
              title={project.name}
              actions={
                <Link className="button" to={`/projects/${project.id}/search`}>
                  <Search /> Search
                </Link>
              }
            >
              {project.description}
            </Heading>
            <nav className="tabs" aria-label="Parts of the project">
              <NavLink to="." end>
                Treebanks
              </NavLink>
              <NavLink to="parallel">Parallel</NavLink>
              {project.rights.includes("review") && <NavLink to="dashboard">Dashboard</NavLink>}
              <NavLink to="issues">
                Issues <IssueCount project={project.id} />
              </NavLink>
              <NavLink to="people">People</NavLink>
              {project.rights.includes("manage") && <NavLink to="settings">Settings</NavLink>}
            </nav>
            <Outlet context={project} />
          </>
        )}
      </Loaded>
    </Shell>
  );
}
