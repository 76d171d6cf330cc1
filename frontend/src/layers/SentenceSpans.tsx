import { useQuery } from "@tanstack/react-query";
import { Layers } from "lucide-react";
import { Link } from "react-router";
import { api, byId, call, type Schema } from "../api/client";
import { address } from "../ui/words";
import { sheetAddress } from "./queries";

/** On the sentence page: what each layer has on this sentence, and on the selected node. */
export function SentenceSpans({
  workspace: { id },
  selected,
}: {
  workspace: Schema["Workspace"];
  selected: number | null;
}) {
  const { data: layers } = useQuery({
    queryKey: ["sentence layers", id],
    queryFn: () => call(api.GET("/api/v1/sentences/{id}/layers/", byId(id))),
  });
  if (!layers?.length) return null;
  return (
    <section className="sentence-spans" aria-label="Layers">
      {layers.map(({ layer, document, title, spans }) => {
        const page = sheetAddress({ id: layer, document });
        return (
          <div key={layer} className="row wrap">
            <Link
              className="button small"
              title="Open this layer at this sentence"
              to={address(page, { sentence: id })}
            >
              <Layers /> {title}
            </Link>
            {spans.map(({ id, text, label, chain, words }) => (
              <Link
                key={id}
                className={words.includes(selected ?? 0) ? "badge focus" : "badge"}
                to={address(page, { span: id })}
              >
                <bdi>{text}</bdi> <strong>{[label, chain].filter(Boolean).join(" ")}</strong>
              </Link>
            ))}
          </div>
        );
      })}
    </section>
  );
}
