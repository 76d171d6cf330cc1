import { useMemo, useSyncExternalStore } from "react";
import { useLocation, useOutletContext, useParams, useSearchParams } from "react-router";
import type { Schema } from "../api/client";

export const useId = () => Number(useParams().id);

export interface TreebankContext {
  treebank: Schema["Treebank"];
  manages: boolean;
  upload: () => void;
}

/** What the page of a treebank, or of a project, gives its tabs. */
export const useTreebank = () => useOutletContext<TreebankContext>();
export const useProject = () => useOutletContext<Schema["Project"]>();

const watchers = new Set<() => void>();

function watch(onChange: () => void) {
  watchers.add(onChange);
  return () => void watchers.delete(onChange);
}

/** A preference that this browser remembers. All that use it follow when it is set. */
export function usePreference<T>(name: string, initial: T): [T, (value: T) => void] {
  const key = `treewright:${name}`;
  const stored = useSyncExternalStore(watch, () => localStorage.getItem(key));
  const value = useMemo(() => JSON.parse(stored ?? "null") as T | null, [stored]);
  return [
    value ?? initial,
    (next) => {
      localStorage.setItem(key, JSON.stringify(next));
      for (const onChange of watchers) onChange();
    },
  ];
}

/** Filters and the page number live in the address, so that every list can be linked to. */
export function useFilters() {
  const [params, setParams] = useSearchParams();
  const state: unknown = useLocation().state;
  function setAll(values: Record<string, string | number>, flushSync = false) {
    const next = new URLSearchParams(location.search);
    next.delete("page");
    for (const [name, value] of Object.entries(values)) {
      if (value) next.set(name, String(value));
      else next.delete(name);
    }
    setParams(next, { replace: !("page" in values), state, flushSync });
  }
  const set = (name: string, value: string | number) => setAll({ [name]: value });
  return {
    get: (name: string) => params.get(name) ?? undefined,
    set,
    setAll,
    page: Number(params.get("page")) || 1,
    setPage: (page: number) => set("page", page),
  };
}
