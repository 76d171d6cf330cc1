import { usePreference } from "../ui/hooks";

interface Saved {
  text: string;
  revision: number;
}

/** Text being edited. Until it is saved, this browser keeps it, with the revision it began from. */
export function useDraft(name: string, saved: Saved) {
  const [kept, keep] = usePreference<Saved | null>(`draft:${name}`, null);
  const draft = kept && kept.text !== saved.text ? kept : saved;
  return {
    ...draft,
    changed: draft !== saved,
    /** Someone has saved since the editing began. */
    overtaken: draft.revision !== saved.revision,
    edit: (text: string) => keep({ text, revision: draft.revision }),
    overrule: () => keep({ text: draft.text, revision: saved.revision }),
    discard: () => keep(null),
  };
}

export type Draft = ReturnType<typeof useDraft>;
