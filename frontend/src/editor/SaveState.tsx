import { Check, CloudOff } from "lucide-react";
import { useMatch } from "react-router";
import { useMarkOutbox } from "../layers/useMarks";
import { useLinkOutbox } from "../parallel/useLinks";
import { counted } from "../ui/words";
import { useOutbox } from "./useEditor";

export function SaveState() {
  const queues = [useOutbox(), useLinkOutbox(), useMarkOutbox()];
  const entries = queues.flatMap<unknown>((queue) => queue.entries);
  const offline = queues.some((queue) => queue.offline);
  const editing = [useMatch("/sentences/:id"), useMatch("/pairs/:id"), useMatch("/layers/*")].some(
    Boolean,
  );
  if (offline && entries.length) {
    return (
      <span className="badge warn" role="status">
        <CloudOff /> Offline: {counted(entries.length, "step")} kept to send later
      </span>
    );
  }
  if (!editing) return null;
  return (
    <span className="save-state" data-saved={!entries.length}>
      <Check /> {entries.length ? "Saving" : "Saved"}
    </span>
  );
}
