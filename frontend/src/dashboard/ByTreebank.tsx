import { useNavigate } from "react-router";
import { LineChart } from "../ui/charts";
import { decimal } from "../ui/words";

interface Props<Point> {
  label: string;
  points: Point[];
  at: (point: Point) => string;
  value: (point: Point) => number | null;
  to: (point: Point) => string;
}

/** One line a treebank. */
export function ByTreebank<Point extends { treebank: number; name: string }>({
  label,
  points,
  at,
  value,
  to,
}: Props<Point>) {
  const navigate = useNavigate();
  const rows = [...new Set(points.map(at))].map((name) => {
    const here = points.filter((point) => at(point) === name);
    return {
      name,
      here,
      values: Object.fromEntries(here.map((point) => [point.treebank, value(point)])),
    };
  });
  const names = new Map(points.map(({ treebank, name }) => [String(treebank), name]));
  return (
    <LineChart
      label={label}
      rows={rows}
      series={[...names].map(([key, name]) => ({ key, name }))}
      format={(figure) => decimal(figure)}
      onPick={({ here }, key) =>
        void navigate(to(here.find(({ treebank }) => String(treebank) === key) ?? here[0]!))
      }
    />
  );
}
