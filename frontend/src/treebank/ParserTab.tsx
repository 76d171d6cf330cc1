import { useQuery } from "@tanstack/react-query";
import { api, byId, call, type Schema } from "../api/client";
import { parserQuery, useAction } from "../api/queries";
import { Empty, Loaded, Notice } from "../ui/feedback";
import { useTreebank } from "../ui/hooks";
import { numeric, Table } from "../ui/Table";
import { counted, duration, number, when } from "../ui/words";
import { OutsideParsers } from "./OutsideParsers";
import { Pretrained } from "./Pretrained";

export function ParserTab() {
  const { treebank, manages } = useTreebank();
  const { id, learns, tally } = treebank;
  const parser = useQuery(parserQuery(id));
  const train = useAction((from_scratch: boolean) =>
    call(api.POST("/api/v1/treebanks/{id}/train/", { ...byId(id), body: { from_scratch } })),
  );
  const reparse = useAction(() => call(api.POST("/api/v1/treebanks/{id}/reparse/", byId(id))));
  const error = train.error ?? reparse.error;
  return (
    <Loaded query={parser}>
      {(state) => {
        const { versions, trees_until_training: left } = state;
        const next = !learns
          ? "Learning by itself is switched off in the settings."
          : left
            ? `It trains by itself after ${counted(left, "more accepted tree")}.`
            : "There is enough new gold for it to train.";
        const trainNow = manages && tally.gold > 0 && (
          <button className="primary" onClick={() => train.mutate(false)}>
            Train and reparse
          </button>
        );
        return (
          <>
            {error && <Notice tone="bad">{error.message}</Notice>}
            {versions.length ? (
              <>
                <div className="row wrap">
                  <p className="grow">
                    The parser learns from this treebank's gold and its raw text. {next} Accepted
                    trees never change by themselves.
                  </p>
                  {manages && <button onClick={() => reparse.mutate()}>Reparse</button>}
                  {manages && (
                    <button onClick={() => train.mutate(true)}>Train from scratch</button>
                  )}
                  {trainNow}
                </div>
                <Versions versions={versions} />
              </>
            ) : (
              <Empty title="No parser yet" actions={trainNow}>
                Annotate a few sentences by hand, or upload checked trees. {next}
              </Empty>
            )}
            {manages && <Pretrained treebank={id} state={state} />}
            {manages && <OutsideParsers treebank={id} />}
          </>
        );
      }}
    </Loaded>
  );
}

function Versions({ versions }: { versions: Schema["ParserVersion"][] }) {
  return (
    <>
      <Table
        columns={[
          "Version",
          "Trained",
          ...["Trees", "Words", "Took", "UPOS", "UAS", "LAS", "Words tested"].map(numeric),
        ]}
      >
        {versions.map(({ held_out, ...version }) => (
          <tr key={version.number}>
            <td>
              Parser {version.number}
              {version.pretrained && <span className="muted"> with {version.pretrained}</span>}
            </td>
            <td className="muted">{when(version.created_at)}</td>
            <td className="number">{number(version.sentences)}</td>
            <td className="number">{number(version.words)}</td>
            <td className="number">{duration(version.seconds)}</td>
            {(["upos", "uas", "las"] as const).map((measure) => (
              <td key={measure} className="number">
                {held_out?.[measure].toFixed(1) ?? "–"}
              </td>
            ))}
            <td className="number muted">{held_out ? number(held_out.words) : "–"}</td>
          </tr>
        ))}
      </Table>
      <p className="muted small-text">
        Scores are percentages of words with the right part of speech (UPOS), head (UAS), and head
        and label (LAS), on gold that the parser had not yet learnt from. With few words tested,
        they swing widely.
      </p>
    </>
  );
}
