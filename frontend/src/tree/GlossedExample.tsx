import { Copy } from "lucide-react";
import { useState } from "react";
import { Dialog } from "../ui/Dialog";
import type { Tree } from "./layout";
import { asHtml, asLatex, asText, exampleOf, piecesOf } from "./leipzig";
import "./example.css";

/** By the `copy` event, since `navigator.clipboard` is missing on a site without HTTPS. */
function copy(kinds: Record<string, string>): boolean {
  function fill(event: ClipboardEvent) {
    for (const [kind, content] of Object.entries(kinds))
      event.clipboardData?.setData(kind, content);
    event.preventDefault();
  }
  document.addEventListener("copy", fill);
  const copied = document.execCommand("copy");
  document.removeEventListener("copy", fill);
  return copied;
}

interface Props {
  tree: Tree;
  name: string;
  onClose: () => void;
}

/** A sentence as it would stand in a grammar or a paper, to be copied there. */
export default function GlossedExample({ tree, name, onClose }: Props) {
  const example = exampleOf(tree, name);
  const latex = asLatex(example);
  const [said, say] = useState("");
  const copying = (what: string, kinds: Record<string, string>) => () =>
    say(copy(kinds) ? `The ${what} has been copied.` : "Select the example, and copy it by hand.");
  return (
    <Dialog title="Copy as a glossed example" wide onClose={onClose}>
      <figure className="card padded glossed-example">
        <div dir={tree.direction}>
          {example.columns.map(({ form, gloss }, place) => (
            <span key={place}>
              <i dir="auto">{form}</i>
              <bdi>
                {piecesOf(gloss).map((piece, i) => (i % 2 ? <abbr key={i}>{piece}</abbr> : piece))}
              </bdi>
            </span>
          ))}
        </div>
        <figcaption dir="auto">
          {example.translation && `‘${example.translation}’ `}
          <span className="muted">({example.source})</span>
        </figcaption>
      </figure>
      <pre tabIndex={0} role="region" aria-label="LaTeX, for the package gb4e" className="latex">
        {latex}
      </pre>
      <div className="row">
        <span role="status" className="muted grow">
          {said || "The LaTeX is for the package gb4e."}
        </span>
        <button onClick={copying("LaTeX", { "text/plain": latex })}>
          <Copy /> Copy LaTeX
        </button>
        <button
          className="primary"
          onClick={copying("table", {
            "text/html": asHtml(example, tree.direction),
            "text/plain": asText(example),
          })}
        >
          <Copy /> Copy for a word processor
        </button>
      </div>
    </Dialog>
  );
}
