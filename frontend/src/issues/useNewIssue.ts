import { useFilters } from "../ui/hooks";

/** For the key that opens an issue. */
export function useNewIssue(): () => void {
  const filters = useFilters();
  return () => {
    // At once, or the first letters of the text would be taken for the page's keys.
    filters.setAll({ issue: "new" }, true);
    document.querySelector<HTMLElement>("textarea[name=text]")?.focus();
  };
}
