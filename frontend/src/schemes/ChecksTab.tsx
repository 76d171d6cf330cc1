import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Link } from "react-router";
import { api, byId, byIdWith, call, type Schema } from "../api/client";
import { useAction } from "../api/queries";
import { HitLink, HitList } from "../treebank/hits";
import { Empty, Loaded, Notice, Spinner } from "../ui/feedback";
import { useFilters, useTreebank } from "../ui/hooks";
import { Pager } from "../ui/Pager";
import { capital, counted, number, when } from "../ui/words";

const Level = ({ level }: { level: string }) => (
  <span className={`badge ${level === "error" ? "bad" : "warn"}`}>{capital(level)}</span>
);

export function Component() {
  const { id, rights, project } = useTreebank().treebank;
  const report = useQuery({
    queryKey: ["checks", id],
    queryFn: () => call(api.GET("/api/v1/treebanks/{id}/checks/", byId(id))),
    refetchInterval: ({ state }) => state.data?.running && 500,
  });
  const start = useAction(() => call(api.POST("/api/v1/treebanks/{id}/checks/", byId(id))));
  return (
    <Loaded query={report}>
      {({ scheme, checked_at, running, trees, changed, checks }) => {
        const to = `/projects/${project.id}/scheme`;
        const against = scheme ? (
          <>
            against <Link to={to}>{scheme}</Link>
          </>
        ) : (
          <>
            for being well-formed only, as the treebank follows <Link to={to}>no scheme</Link>
          </>
        );
        const button = rights.includes("review") && (
          <button className="primary" disabled={running} onClick={() => start.mutate()}>
            {running && <Spinner />} {checked_at ? "Check again" : "Check the gold"}
          </button>
        );
        if (!checked_at)
          return (
            <Empty title="Not checked yet" actions={button}>
              {start.error?.message ?? <>A reviewer can have every gold tree checked {against}.</>}
            </Empty>
          );
        return (
          <>
            {start.error && <Notice tone="bad">{start.error.message}.</Notice>}
            <div className="row">
              <p className="grow">
                {counted(trees, "gold tree")} checked {when(checked_at)}, {against}.{" "}
                {changed > 0 && `Left out: ${number(changed)} that changed since.`}
              </p>
              {button}
            </div>
            {checks.length ? (
              <Totals checks={checks} treebank={id} version={checked_at} />
            ) : (
              <Notice tone="good">Nothing was found.</Notice>
            )}
          </>
        );
      }}
    </Loaded>
  );
}

interface TotalsProps {
  checks: Schema["CheckTotal"][];
  treebank: number;
  version: string;
}

function Totals({ checks, treebank, version }: TotalsProps) {
  const { get, set, page, setPage } = useFilters();
  const check = get("check") ?? checks[0]!.check;
  const load = (paging: object) =>
    call(
      api.GET("/api/v1/treebanks/{id}/checks/findings/", byIdWith(treebank, { check, ...paging })),
    );
  const findings = useQuery({
    queryKey: ["checks", treebank, version, check, page],
    queryFn: () => load({ page, page_size: 20 }),
    placeholderData: keepPreviousData,
  });
  return (
    <>
      <table className="card">
        <thead>
          <tr>
            <th>Check</th>
            <th>Level</th>
            <th className="wide">For example</th>
            {["Findings", "Sentences", "Waived"].map((name) => (
              <th key={name} className="number">
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {checks.map((total) => (
            <tr
              key={total.check + total.level}
              className={total.check === check ? "chosen" : undefined}
            >
              <td className="actions">
                <button
                  className="quiet small"
                  aria-pressed={total.check === check}
                  onClick={() => set("check", total.check)}
                >
                  {total.check}
                </button>
              </td>
              <td>
                <Level level={total.level} />
              </td>
              <td className="muted small-text">
                <bdi>{total.example}</bdi>
              </td>
              {[total.findings, total.sentences, total.waived].map((count, place) => (
                <td key={place} className="number">
                  {number(count)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <h2>{check}</h2>
      <Loaded query={findings}>
        {(found) => (
          <>
            <HitList
              title={`Findings of ${check}`}
              {...{ found, load }}
              pageSize={20}
              hitOf={({ sentence, message }) => ({ sentence, messages: [message] })}
            >
              <ul className="card list">
                {found.results.map(({ sentence, text, message, waived }, place) => (
                  <li key={place} className="stack tight padded">
                    <HitLink className="sentence-link" sentence={sentence} dir="auto">
                      {text}
                    </HitLink>
                    <small>
                      <bdi>{message}</bdi>. {waived && `Waived: ${waived}`}
                    </small>
                  </li>
                ))}
              </ul>
            </HitList>
            <Pager of={found} onPage={setPage} />
          </>
        )}
      </Loaded>
    </>
  );
}
