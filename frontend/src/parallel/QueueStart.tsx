import { useQuery } from "@tanstack/react-query";
import { Link, Navigate } from "react-router";
import { useOutbox } from "../outbox/Outbox";
import { Empty, Loaded, Loading } from "../ui/feedback";
import { useFilters, useId } from "../ui/hooks";
import { PageFrame } from "../ui/PageFrame";
import { address } from "../ui/words";
import { nextPairQuery, type PairOrder } from "./queries";
import { linkOutbox } from "./useLinks";

/** Leads to the next pair of a queue, or says that there is none. */
export function Component() {
  const [id, filters] = [useId(), useFilters()];
  const order = (filters.get("order") ?? "text") as PairOrder;
  const saving = useOutbox(linkOutbox).entries.length > 0;
  const after = Number(filters.get("after")) || undefined;
  const next = useQuery({ ...nextPairQuery(id, order, after), enabled: !saving });
  const back = (
    <Link className="button" to={`/pairings/${id}`}>
      Back to the pairs
    </Link>
  );
  return (
    <PageFrame crumbs={[{ name: "Align" }]}>
      {saving || next.isFetching ? (
        <Loading />
      ) : (
        <Loaded query={next}>
          {(found) =>
            found.id ? (
              <Navigate replace to={address(`/pairs/${found.id}`, { order })} />
            ) : (
              <Empty title="No more pairs in your queue" actions={back} />
            )
          }
        </Loaded>
      )}
    </PageFrame>
  );
}
