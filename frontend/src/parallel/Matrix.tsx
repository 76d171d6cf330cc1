import clsx from "clsx";
import { useEffect, useRef } from "react";
import type { Tree } from "../tree/layout";
import { type Cell, same, spelled } from "./links";
import type { BoardProps } from "./marks";

export const SIGNS: Record<string, string> = {
  sure: "■",
  possible: "▨",
  suggested: "●",
  faint: "·",
  disputed: "≠",
  note: "✎",
};

/** No counterpart, then the words and the phrases. */
const nodesOf = (tree: Tree, phrases: boolean) => [
  0,
  ...tree.words.map((_, i) => i + 1),
  ...(phrases ? (tree.phrases?.nodes ?? []) : []).flatMap((p) => (p.trace === null ? p.node : [])),
];

/** The source down the side, the target along the top. */
export function Matrix({
  workspace: { source, target },
  marks,
  cursor,
  phrases,
  onCell,
}: BoardProps & { phrases: boolean; onCell: (cell: Cell) => void }) {
  const frame = useRef<HTMLDivElement>(null);
  const columns = nodesOf(target, phrases);
  const kinds = new Map(marks.map((mark) => [`${mark.source} ${mark.target}`, mark.kind]));
  useEffect(() => {
    frame.current?.querySelector(".here")?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }, [cursor?.source, cursor?.target]);
  return (
    <div className="matrix" ref={frame} tabIndex={0} role="group" aria-label="The matrix of links">
      <table>
        <thead>
          <tr>
            <td />
            {columns.map((j) => (
              <th key={j} scope="col" className={clsx(cursor?.target === j && "on")}>
                <bdi>{spelled(target, j)}</bdi>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {nodesOf(source, phrases).map((i) => (
            <tr key={i}>
              <th scope="row" className={clsx(cursor?.source === i && "on")}>
                <bdi>{spelled(source, i)}</bdi>
              </th>
              {columns.map((j) => {
                const [cell, kind] = [{ source: i, target: j }, kinds.get(`${i} ${j}`)];
                return (
                  <td
                    key={j}
                    data-cell={`${i} ${j}`}
                    title={kind}
                    className={clsx(
                      kind,
                      (!i || !j) && "null",
                      cursor && same(cursor, cell) && "here",
                    )}
                    onClick={() => (i || j) && onCell(cell)}
                  >
                    {kind && SIGNS[kind]}
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
