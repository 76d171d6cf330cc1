/**
 * Working through a list of sentences: a search's matches, a check's findings, a table's cell.
 *
 * The list is copied when a hit is opened. Mending a hit may take it out of the live list, and the
 * way on must not shift with that.
 */

import { ArrowLeft, ChevronLeft, ChevronRight } from "lucide-react";
import {
  type ComponentProps,
  createContext,
  type ReactNode,
  use,
  useEffect,
  useEffectEvent,
  useState,
} from "react";
import { Link, useLocation, useNavigate, useSearchParams } from "react-router";
import { usePreference } from "../ui/hooks";
import { IconButton } from "../ui/IconButton";
import type { Page } from "../ui/Paged";
import { address, number } from "../ui/words";

export interface Hit {
  sentence: number;
  /** What to mark: these words, and those that the findings with these messages are about. */
  words?: number[];
  messages?: string[];
}

interface Copy {
  key: string;
  title: string;
  /** The address of the list. */
  from: string;
  /** Each sentence once, with the page of the list that it is on. */
  hits: (Hit & { page: number })[];
  /** Whether the list has more than has been copied. */
  cut: boolean;
  /** The sentence that was opened last, until the person is back at the list. */
  at?: number;
}

const BLOCK = 100;
const MOST_BLOCKS = 10;

const useCopy = () => usePreference<Copy | null>("hits", null);
const copyNow = () => JSON.parse(localStorage.getItem("treewright:hits") ?? "null") as Copy | null;
const Opening = createContext<{ key: string; open: (sentence: number) => void } | null>(null);

function bySentence(hits: Copy["hits"]): Copy["hits"] {
  return [...Map.groupBy(hits, ({ sentence }) => sentence).values()].map((own) => ({
    ...own[0]!,
    words: own.flatMap(({ words = [] }) => words),
    messages: own.flatMap(({ messages = [] }) => messages),
  }));
}

interface Props<Row> {
  title: string;
  found: Page<Row>;
  pageSize: number;
  load: (paging: { page: number; page_size: number }) => Promise<Page<Row>>;
  hitOf: (row: Row) => Hit;
  children: ReactNode;
}

/** Around one page of a list whose sentences are opened by `HitLink`. */
export function HitList<Row>({ title, found, pageSize, load, hitOf, children }: Props<Row>) {
  const [key] = useState(() => Math.random().toString(36).slice(2, 8));
  const [, setCopy] = useCopy();
  const { pathname, search } = useLocation();
  const placed = (rows: Row[], before: number) =>
    rows.map((row, n) => ({ ...hitOf(row), page: Math.floor((before + n) / pageSize) + 1 }));

  async function open(at: number) {
    const shown = placed(found.results, (found.page - 1) * pageSize);
    const from = pathname + search;
    setCopy({ key, title, from, at, hits: bySentence(shown), cut: found.pages > 1 });
    const first = Math.floor(((found.page - 1) * pageSize) / BLOCK);
    const hits: Copy["hits"] = [];
    for (let block = first; found.pages > 1 && block < first + MOST_BLOCKS; block++) {
      // Offline, the hits of this page are still there to work through.
      const more = await load({ page: block + 1, page_size: BLOCK }).catch(() => null);
      const copy = copyNow();
      if (!more || copy?.key !== key) return;
      hits.push(...placed(more.results, block * BLOCK));
      const rest = shown.filter(({ sentence }) => !hits.some((hit) => hit.sentence === sentence));
      const all = [...hits, ...rest].sort((a, b) => a.page - b.page);
      setCopy({ ...copy, hits: bySentence(all), cut: first > 0 || more.page < more.pages });
      if (more.page >= more.pages) return;
    }
  }

  const findPlace = useEffectEvent(() => {
    const copy = copyNow();
    if (!copy?.at || !copy.from.startsWith(pathname)) return;
    setCopy({ ...copy, at: undefined });
    const onwards = copy.hits.slice(copy.hits.findIndex(({ sentence }) => sentence === copy.at));
    const links = onwards.map(({ sentence }) =>
      document.querySelector<HTMLElement>(`[data-hit="${sentence}"]`),
    );
    const link = links.find(Boolean);
    link?.scrollIntoView({ block: "center" });
    link?.focus({ preventScroll: true });
  });
  useEffect(() => {
    // Trees are drawn once their frames have been measured, and move what is below them.
    const waiting = setTimeout(findPlace, 60);
    return () => clearTimeout(waiting);
  }, []);
  return <Opening value={{ key, open: (sentence) => void open(sentence) }}>{children}</Opening>;
}

export function HitLink({
  sentence,
  ...props
}: { sentence: number } & Omit<ComponentProps<typeof Link>, "to">) {
  const list = use(Opening);
  const open = () => list?.open(sentence);
  return (
    <Link
      {...props}
      to={address(`/sentences/${sentence}`, { hits: list?.key })}
      data-hit={sentence}
      onClick={open}
      onAuxClick={open}
    />
  );
}

export type Hits = NonNullable<ReturnType<typeof useHits>>;

/** The list from which a sentence was opened, if it was. A neighbour in the text keeps its place. */
export function useHits(sentence: number) {
  const key = useSearchParams()[0].get("hits");
  const navigate = useNavigate();
  const [stored, setCopy] = useCopy();
  const copy = stored?.key === key ? stored : null;
  const here = copy?.hits.find((hit) => hit.sentence === sentence);
  const isHit = Boolean(here);
  const notePlace = useEffectEvent(() => isHit && setCopy({ ...copyNow()!, at: sentence }));
  useEffect(() => void notePlace(), [sentence, isHit]);
  if (!copy) return null;
  const place = copy.hits.findIndex((hit) => hit.sentence === (here ? sentence : copy.at));
  const addressOf = (other: number) => address(`/sentences/${other}`, { hits: key });
  const go = (hit?: Hit) => hit && (() => void navigate(addressOf(hit.sentence)));
  return {
    ...{ here, place, addressOf, title: copy.title, count: copy.hits.length, cut: copy.cut },
    following: copy.hits[place + 1]?.sentence,
    next: go(copy.hits[place + 1]),
    previous: go(copy.hits[place - 1]),
    back() {
      const list = new URL(copy.from, location.origin);
      const page = copy.hits[place]?.page ?? 1;
      if (page > 1) list.searchParams.set("page", String(page));
      else list.searchParams.delete("page");
      void navigate(list.pathname + list.search);
    },
  };
}

export function HitBar({
  hits: { title, place, count, cut, next, previous, back },
}: {
  hits: Hits;
}) {
  return (
    <nav className="row grow hit-bar" aria-label="Hits">
      <button className="quiet" title={`Back to: ${title}`} onClick={back}>
        <ArrowLeft /> <span>{title}</span> <kbd>{"<"}</kbd>
      </button>
      <IconButton label="Previous hit" icon={ChevronLeft} disabled={!previous} onClick={previous} />
      <span className="muted figure nowrap">
        {number(place + 1)} of {number(count)}
        {cut && "+"}
      </span>
      <IconButton label="Next hit (j)" icon={ChevronRight} disabled={!next} onClick={next} />
    </nav>
  );
}
