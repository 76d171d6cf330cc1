import { useKeys } from "../ui/keys";
import { usePredsOnly } from "./Avm";

interface Props {
  views: string[];
  shown: string;
  /** Whether an f-structure is on show, so that it matters how much of it. */
  hasMatrix: boolean;
  onShow: (view: string) => void;
}

/** The choice among the views of a grammar's analysis. */
export function ViewChips({ views, shown, hasMatrix, onShow }: Props) {
  const [predsOnly, setPredsOnly] = usePredsOnly();
  useKeys({
    ">": () => onShow(views[(views.indexOf(shown) + 1) % views.length]!),
    ":": hasMatrix ? () => setPredsOnly(!predsOnly) : undefined,
  });
  return (
    <div className="chips analysis-views" role="group" aria-label="Views of the analysis (>)">
      {views.map((view) => (
        <button key={view} aria-pressed={view === shown} onClick={() => onShow(view)}>
          {view}
        </button>
      ))}
      {hasMatrix && (
        <button className="apart" aria-pressed={predsOnly} onClick={() => setPredsOnly(!predsOnly)}>
          PREDs only <kbd>:</kbd>
        </button>
      )}
    </div>
  );
}
