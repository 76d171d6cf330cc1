import { ChevronLeft } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "react-router";
import type { Schema } from "../api/client";
import { howFar } from "../jobs/JobProgress";
import { Bar, Notice } from "../ui/feedback";
import { capital, when } from "../ui/words";
import "./experiments.css";

type Making = Schema["Making"];

export const underWay = ({ state }: Making) => state === "queued" || state === "running";

/** For a list: why there is no outcome yet. */
export function JobStateBadge({ making }: { making: Making }) {
  if (making.state === "running") return <Bar share={making.progress} label="Progress" />;
  const name = making.state === "queued" ? "Waiting" : capital(making.state);
  return <span className={making.state === "failed" ? "badge bad" : "badge"}>{name}</span>;
}

interface Props {
  name: string;
  /** The list that it is in. */
  among: string;
  making: Making;
  actions: ReactNode;
}

/** The top of an experiment's or a release's page. */
export function ResultHeading({ name, among, making, actions }: Props) {
  return (
    <>
      <div className="row wrap made-heading">
        <Link className="button small" to=".." aria-label={`All ${among}`} title={`All ${among}`}>
          <ChevronLeft />
        </Link>
        <h2>
          <bdi>{name}</bdi>
        </h2>
        <span className="grow muted">
          {making.by}, {when(making.at)}
        </span>
        {actions}
      </div>
      {underWay(making) && (
        <Notice>{howFar(making).replace("%", "% done")}. It goes on if you leave this page.</Notice>
      )}
      {making.state === "failed" && <Notice tone="bad">{capital(making.error)}</Notice>}
      {making.state === "cancelled" && <Notice tone="warn">It was cancelled.</Notice>}
    </>
  );
}
