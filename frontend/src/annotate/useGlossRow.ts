import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { speechQuery } from "../api/queries";
import type { Workspace } from "../editor/steps";
import { usePreference } from "../ui/hooks";

/** Until the person says otherwise, the row is there for the unglossed sentences of a glossed treebank. */
export function useGlossRow({ treebank, tree, teamwork }: Workspace) {
  const [wanted, show] = usePreference<boolean | null>(`glosses ${treebank.id}`, null);
  const [unglossed] = useState(() => !tree.words.some(({ misc }) => misc.includes("Gloss=")));
  const glossed = useQuery(speechQuery(treebank.id)).data?.glosses;
  // A trainee's feedback needs the room.
  const marked = Boolean(teamwork?.score);
  return { shown: !marked && (wanted ?? (unglossed && Boolean(glossed))), show };
}
