import { useQuery } from "@tanstack/react-query";
import { NavLink, Outlet } from "react-router";
import { projectQuery } from "../api/queries";
import { Loaded } from "../ui/feedback";
import { useId } from "../ui/hooks";
import { Heading, PageFrame } from "../ui/PageFrame";
import "./search.css";

export function SearchPage() {
  const query = useQuery(projectQuery(useId()));
  const project = query.data;
  const crumbs = project ? [{ name: project.name, to: `/projects/${project.id}` }] : [];
  return (
    <PageFrame crumbs={[...crumbs, { name: "Search" }]}>
      <Heading title="Search" />
      <nav className="tabs" aria-label="Parts of search">
        <NavLink to="." end>
          Query
        </NavLink>
        <NavLink to="saved">Saved searches and rules</NavLink>
        <NavLink to="subcorpora">Subcorpora</NavLink>
        <NavLink to="rewrites">Rewrites</NavLink>
      </nav>
      <Loaded query={query}>{(found) => <Outlet context={found} />}</Loaded>
    </PageFrame>
  );
}
