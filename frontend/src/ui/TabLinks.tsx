import { NavLink } from "react-router";
import type { Tab } from "../parts";

/** Links to those of the tabs that the person has the right to open. */
export function TabLinks<Of>({ tabs, of }: { tabs: Tab<Of>[]; of: Of }) {
  return tabs
    .toSorted((a, b) => a.place - b.place)
    .map(({ name, route, Count }) => (
      <NavLink key={name} to={route.path ?? "."} end={!route.path}>
        {name} {Count && <Count of={of} />}
      </NavLink>
    ));
}

export const allowedBy =
  (rights: string[]) =>
  ({ needs, unlisted }: { needs?: string; unlisted?: boolean }) =>
    !unlisted && (!needs || rights.includes(needs));
