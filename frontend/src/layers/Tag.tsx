import clsx from "clsx";
import type { CSSProperties } from "react";
import { hueOf, type Scheme, type Span } from "./marks";

/** How a span is told from the others: never by its colour alone. */
export interface Look {
  text: string;
  hue?: number;
}

export const tinted = ({ hue }: Look) =>
  ({ "--hue": hue ?? 0, "--tint": Number(hue !== undefined) }) as CSSProperties;

export function typeLook({ types }: Scheme, label: string): Look {
  const place = types.findIndex(({ name }) => name === label);
  return { text: label || "•", hue: place < 0 ? undefined : hueOf(place + 1) };
}

export function senseLook({ relation_types }: Scheme, label: string): Look {
  const classes = [...new Set(relation_types.map(({ name }) => name.split(".")[0]))];
  const place = classes.indexOf(label.split(".")[0]);
  return { text: label.split(".").at(-1) || "?", hue: place < 0 ? undefined : hueOf(place + 1) };
}

export function spanLook(scheme: Scheme, numbers: Map<string, number>, span: Span): Look {
  if (!scheme.chains) return typeLook(scheme, span.label);
  const number = numbers.get(span.id);
  const dropped = span.attributes.empty_node ? "∅" : "";
  return number ? { text: `${dropped}${number}`, hue: hueOf(number) } : { text: dropped || "•" };
}

export const Tag = ({ look, className }: { look: Look; className?: string }) => (
  <span className={clsx("tag", className)} style={tinted(look)}>
    {look.text}
  </span>
);
