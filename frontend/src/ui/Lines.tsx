import type { KeyboardEvent } from "react";
import {
  CartesianGrid,
  Line,
  LineChart,
  ResponsiveContainer,
  Tooltip,
  XAxis,
  YAxis,
} from "recharts";
import { type ChartProps, type ChartRow, colourOf, type Series } from "./charts";
import { number } from "./words";

const AXIS = {
  stroke: "var(--border-strong)",
  tick: { fill: "var(--muted)", fontSize: 12 },
  tickLine: false,
};
type Point = { cx?: number; cy?: number; index: number };
const DASHES = [undefined, "6 3", "2 3", "8 3 2 3"];

export default function Lines({
  label,
  rows,
  series,
  format = number,
  onPick,
}: ChartProps<ChartRow>) {
  /** A button of its own, so that touch and the keyboard reach it too. */
  function dot({ cx, cy, index }: Point, { key, name }: Series, fill: string) {
    const row = rows[index];
    const value = row?.values[key];
    if (!row || typeof value !== "number") return <g key={index} />;
    const button = onPick && {
      role: "button",
      tabIndex: 0,
      cursor: "pointer",
      "aria-label": `${row.name}, ${name}: ${format(value)}`,
      onClick: () => onPick(row, key),
      onKeyDown: (event: KeyboardEvent) => event.key === "Enter" && onPick(row, key),
    };
    return (
      <circle
        key={index}
        {...{ cx, cy, fill }}
        r={4}
        stroke="transparent"
        strokeWidth={14}
        {...button}
      />
    );
  }
  return (
    <ResponsiveContainer>
      <LineChart
        title={label}
        data={rows}
        margin={{ top: 8, right: 24 }}
        accessibilityLayer={!onPick}
      >
        <CartesianGrid vertical={false} stroke="var(--border)" />
        <XAxis dataKey="name" padding={{ left: 16, right: 16 }} {...AXIS} />
        <YAxis
          width={48}
          domain={[0, "auto"]}
          axisLine={false}
          tickFormatter={(value: number) => format(value)}
          {...AXIS}
        />
        <Tooltip
          isAnimationActive={false}
          formatter={(value) => format(Number(value))}
          itemStyle={{ color: "var(--text)" }}
          contentStyle={{
            background: "var(--surface)",
            border: "1px solid var(--border)",
            borderRadius: 8,
          }}
        />
        {series.map((one, place) => (
          <Line
            key={one.key}
            dataKey={`values.${one.key}`}
            name={one.name}
            stroke={colourOf(one, place)}
            strokeWidth={2}
            strokeDasharray={DASHES[place % DASHES.length]}
            dot={(point: Point) => dot(point, one, colourOf(one, place))}
            activeDot={false}
            isAnimationActive={false}
            connectNulls
          />
        ))}
      </LineChart>
    </ResponsiveContainer>
  );
}
