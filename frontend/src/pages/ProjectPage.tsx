import { useQuery } from "@tanstack/react-query";
import { Search } from "lucide-react";
import { Link, Outlet, useOutletContext } from "react-router";
import type { Schema } from "../api/client";
import { projectQuery } from "../api/queries";
import { fromParts } from "../parts";
import { Loaded } from "../ui/feedback";
import { useId } from "../ui/hooks";
import { Heading, Shell } from "../ui/Shell";
import { allowedBy, TabLinks } from "../ui/TabLinks";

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
              <TabLinks
                tabs={fromParts("projectTabs").filter(allowedBy(project.rights))}
                of={project}
              />
            </nav>
            <Outlet context={project} />
          </>
        )}
      </Loaded>
    </Shell>
  );
}
