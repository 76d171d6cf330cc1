import type { KeyboardEvent } from "react";
import { Line } from "recharts";
import { type ChartProps, type ChartRow, colourOf, type Series } from "./charts";
import { dashesOf, LINE, LineFrame } from "./LineFrame";
import { number } from "./words";

type Point = { cx?: number; cy?: number; index: number };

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
    <LineFrame
      title={label}
      data={rows}
      margin={{ top: 8, right: 24 }}
      accessibilityLayer={!onPick}
      format={format}
      x={{ dataKey: "name", padding: { left: 16, right: 16 } }}
      y={{ width: 48, domain: [0, "auto"], tickFormatter: (value: number) => format(value) }}
    >
      {series.map((one, place) => (
        <Line
          key={one.key}
          dataKey={`values.${one.key}`}
          name={one.name}
          stroke={colourOf(one, place)}
          {...LINE}
          strokeDasharray={dashesOf(place)}
          dot={(point: Point) => dot(point, one, colourOf(one, place))}
          activeDot={false}
          connectNulls
        />
      ))}
    </LineFrame>
  );
}
