import { ChevronLeft, ChevronRight, ChevronsLeft, ChevronsRight } from "lucide-react";
import { number } from "./words";

interface Props {
  of: { page: number; pages: number };
  /** What is counted, if not pages. */
  noun?: string;
  onPage: (page: number) => void;
}

export function Pager({ of: { page, pages }, noun = "Page", onPage }: Props) {
  if (pages === 1 && page === 1) return null;
  const step = (to: number, label: string, Icon: typeof ChevronLeft) => (
    <button
      type="button"
      className="icon"
      aria-label={label}
      disabled={to === page || to < 1 || to > pages}
      onClick={() => onPage(to)}
    >
      <Icon />
    </button>
  );
  return (
    <nav className="pager" aria-label="Pages">
      {step(1, "First page", ChevronsLeft)}
      {step(Math.min(page - 1, pages), "Previous page", ChevronLeft)}
      <span>
        {page > pages
          ? `The list ends with ${noun.toLowerCase()} ${number(pages)}`
          : `${noun} ${number(page)} of ${number(pages)}`}
      </span>
      {step(page + 1, "Next page", ChevronRight)}
      {step(pages, "Last page", ChevronsRight)}
    </nav>
  );
}
