import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { Link } from "react-router";
import { api, byIdWith, call } from "../api/client";
import { MarkedTree } from "../search/Matches";
import { WithCode } from "../search/QueryEditor";
import { Dialog } from "../ui/Dialog";
import { Loaded, Notice } from "../ui/feedback";
import { Pager } from "../ui/Pager";
import { capital } from "../ui/words";
import { ruleAddress, ruleSystemsQuery } from "./queries";

interface Props {
  title: string;
  project: number;
  target: number;
  sentence: number;
  /** A run of the workbench, whose recipe and tree are used in place of the present ones. */
  trial?: number;
  /** The rule at whose last use to begin. */
  rule?: string;
  onClose: () => void;
}

/** The rules that fired on a sentence, with its tree after each. */
export function StepsDialog({ title, project, target, sentence, trial, rule, onClose }: Props) {
  const [chosen, setChosen] = useState<number>();
  const stepQuery = (step: number) => ({
    queryKey: ["steps", target, sentence, trial, step],
    queryFn: () =>
      call(api.GET("/api/v1/targets/{id}/steps/", byIdWith(target, { sentence, trial, step }))),
    gcTime: 0,
  });
  const fired = useQuery(stepQuery(0)).data?.fired ?? [];
  const step = chosen ?? fired.findLastIndex((one) => one.rule === rule) + 1;
  const shown = useQuery({ ...stepQuery(step), placeholderData: keepPreviousData });
  const systems = useQuery(ruleSystemsQuery(project)).data;
  const by = (offset: number) => () =>
    setChosen(Math.min(Math.max(step + offset, 0), fired.length));
  const keys = { ArrowRight: by(1), ArrowDown: by(1), ArrowLeft: by(-1), ArrowUp: by(-1) };
  const entry = (number: number, name: string) => (
    <li key={number}>
      <button
        className="quiet small"
        aria-current={number === step ? "step" : undefined}
        ref={number === step ? (button) => button?.scrollIntoView({ block: "nearest" }) : undefined}
        onClick={({ currentTarget }) => {
          setChosen(number);
          currentTarget.closest<HTMLElement>("[role=dialog]")?.focus();
        }}
      >
        <span className="muted figure">{number || ""}</span> {name}
      </button>
    </li>
  );
  return (
    <Dialog title={title} onClose={onClose} keys={keys} wide>
      <Loaded query={shown}>
        {({ step: at = 0, failures, tree, matched = [], changes = [], words = [], arcs = [] }) => {
          const current = fired[at - 1];
          const system = systems?.find(({ name }) => name === current?.system);
          return (
            <div className="rule-steps">
              <ol aria-label="The rules that fired">
                {entry(0, "Before any rule")}
                {fired.map((one, i) => entry(i + 1, one.rule))}
              </ol>
              <div className="stack tight">
                {failures.map((cause) => (
                  <Notice key={cause} tone="bad">
                    <WithCode text={capital(cause)} />.
                  </Notice>
                ))}
                <div className="row">
                  <h3>{current ? `After ${current.rule}` : "Before any rule"}</h3>
                  <span className="grow small-text">
                    {current && system && (
                      <Link to={ruleAddress(system.id, current.file, current.line)}>
                        {current.file}, line {current.line}
                      </Link>
                    )}
                  </span>
                  {fired.length > 0 && (
                    <Pager
                      noun="Step"
                      of={{ page: step, pages: fired.length }}
                      onPage={setChosen}
                    />
                  )}
                </div>
                <div className="what" role="status">
                  {current ? (
                    <>
                      <p className="muted">It matched {matched.join(", ")}.</p>
                      <p>{changes.join(" ") || "It changed nothing."}</p>
                    </>
                  ) : (
                    <p className="muted">
                      {fired.length
                        ? "Choose a rule, or use the arrow keys. Where a word has two heads for a while, the second is drawn below, and ∅ is a node without a form."
                        : "No rule applies to this sentence."}
                    </p>
                  )}
                </div>
                {tree && <MarkedTree name={`step ${at}`} {...{ tree, words, arcs }} phrases={[]} />}
              </div>
            </div>
          );
        }}
      </Loaded>
    </Dialog>
  );
}
