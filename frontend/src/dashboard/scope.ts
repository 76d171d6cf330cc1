import { useFilters } from "../ui/hooks";

/** The treebank and the period that the dashboard is narrowed to. */
export function useScope() {
  const filters = useFilters();
  return {
    treebank: Number(filters.get("treebank")) || undefined,
    days: Number(filters.get("days")) || 90,
  };
}
