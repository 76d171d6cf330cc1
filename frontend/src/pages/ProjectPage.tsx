import { useQuery } from "@tanstack/react-query";
import { Search } from "lucide-react";
import { Link, Outlet } from "react-router";
import { projectQuery } from "../api/queries";
import { fromParts } from "../parts";
import { Loaded } from "../ui/feedback";
import { useId } from "../ui/hooks";
import { Heading, PageFrame } from "../ui/PageFrame";
import { allowedBy, TabLinks } from "../ui/TabLinks";

export function ProjectPage() {
  const query = useQuery(projectQuery(useId()));
  return (
    <PageFrame crumbs={query.data ? [{ name: query.data.name }] : []}>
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
    </PageFrame>
  );
}
