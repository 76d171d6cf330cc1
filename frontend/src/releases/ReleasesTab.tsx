import { useQuery } from "@tanstack/react-query";
import { Package } from "lucide-react";
import { useState } from "react";
import { Link } from "react-router";
import type { Schema } from "../api/client";
import { MakingBadge } from "../experiments/Making";
import { Empty, Loaded } from "../ui/feedback";
import { useTreebank } from "../ui/hooks";
import { counted, number, when } from "../ui/words";
import { NewRelease } from "./NewRelease";
import { open, releasesQuery, total } from "./queries";

const ABOUT =
  "A release is a frozen copy of the gold, with its split, statistics and check report, laid out as a Universal Dependencies repository.";

export function Component() {
  const { treebank, manages } = useTreebank();
  const releases = useQuery(releasesQuery(treebank.id));
  const [making, setMaking] = useState(false);
  const add = manages && treebank.tally.gold > 0 && (
    <button className="primary" onClick={() => setMaking(true)}>
      <Package /> New release
    </button>
  );
  return (
    <Loaded query={releases}>
      {({ results }) => (
        <>
          {results.length ? (
            <>
              <div className="row">
                <p className="grow">{ABOUT}</p>
                {add}
              </div>
              <Rows rows={results} />
            </>
          ) : (
            <Empty title="No releases yet" actions={add}>
              {ABOUT} {!treebank.tally.gold && "Accept or upload some trees first."}
            </Empty>
          )}
          {making && <NewRelease last={results[0]?.order} onClose={() => setMaking(false)} />}
        </>
      )}
    </Loaded>
  );
}

function Rows({ rows }: { rows: Schema["Release"][] }) {
  return (
    <table className="card">
      <thead>
        <tr>
          <th>Release</th>
          <th className="number">Sentences</th>
          <th className="number">Words</th>
          <th>Checks</th>
          <th>Made</th>
        </tr>
      </thead>
      <tbody>
        {rows.map(({ id, name, making, contents }) => (
          <tr key={id}>
            <td>
              <Link className="row made-link" to={String(id)}>
                <Package /> <bdi>{name}</bdi>
              </Link>
            </td>
            <td className="number">{contents && number(total(contents, "sentences"))}</td>
            <td className="number">{contents && number(total(contents, "words"))}</td>
            <td>
              {contents ? (
                <Errors count={open(contents, "error")} />
              ) : (
                <MakingBadge making={making} />
              )}
            </td>
            <td className="muted">
              {making.by}, {when(making.at)}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

const Errors = ({ count }: { count: number }) => (
  <span className={count ? "badge bad" : "badge good"}>
    {count ? counted(count, "error") : "No errors"}
  </span>
);
