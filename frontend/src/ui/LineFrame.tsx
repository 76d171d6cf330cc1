import type { ComponentProps } from "react";
import {
  CartesianGrid,
  LineChart,
  ResponsiveContainer,
  Tooltip,
  XAxis,
  type XAxisProps,
  YAxis,
  type YAxisProps,
} from "recharts";

export const TICK = { fill: "var(--muted)", fontSize: 12 };
const AXIS = { stroke: "var(--border-strong)", tick: TICK, tickLine: false };
const DASHES = [undefined, "8 3", "8 3 2 3", "14 4"];

/** Lines differ by more than their colour. */
export const dashesOf = (place: number) => DASHES[place % DASHES.length];
export const LINE = { strokeWidth: 2, isAnimationActive: false };

interface Props extends Omit<ComponentProps<typeof LineChart>, "height"> {
  height?: number;
  x: XAxisProps;
  y: YAxisProps;
  format: (value: number) => string;
  formatX?: (x: number) => string;
}

/** The grid, axes and tooltip around the lines of a chart. */
export function LineFrame({ height, x, y, format, formatX, children, ...chart }: Props) {
  return (
    <ResponsiveContainer height={height}>
      <LineChart {...chart}>
        <CartesianGrid vertical={false} stroke="var(--border)" />
        <XAxis {...AXIS} {...x} />
        <YAxis {...AXIS} axisLine={false} {...y} />
        <Tooltip
          isAnimationActive={false}
          formatter={(value) => format(Number(value))}
          labelFormatter={formatX && ((at) => formatX(Number(at)))}
          separator=": "
          itemStyle={{ color: "var(--text)" }}
          contentStyle={{
            background: "var(--surface)",
            border: "1px solid var(--border)",
            borderRadius: 8,
            fontSize: 12.5,
          }}
        />
        {children}
      </LineChart>
    </ResponsiveContainer>
  );
}
