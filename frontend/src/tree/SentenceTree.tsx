import { Download } from "lucide-react";
import { lazy, type ReactNode, Suspense, useRef, useState } from "react";
import { Menu, MenuItem } from "../ui/Menu";
import { DependencyTree, type TreeProps } from "./DependencyTree";
import { DisplayMenu } from "./DisplayMenu";
import { IndentedTree } from "./IndentedTree";
import { forest, tikzDependency } from "./latex";
import { PhraseTree } from "./PhraseTree";
import { asPng, asSvg, save } from "./picture";

const GlossedExample = lazy(() => import("./GlossedExample"));

/** Whichever graphs a sentence has, each with menus to set what it shows and to download it. */
export function SentenceTree({ name = "tree", ...props }: TreeProps & { name?: string }) {
  const { tree } = props;
  const arcs = !tree.phrases || tree.words.some((word) => word.head !== null);
  return (
    <div className="trees">
      {tree.phrases && (
        <Figure name={name} drawn={props} latex={["forest", () => forest(tree)]}>
          {props.indented ? <IndentedTree {...props} /> : <PhraseTree {...props} />}
        </Figure>
      )}
      {arcs && (
        <Figure name={name} drawn={props} latex={["tikz-dependency", () => tikzDependency(tree)]}>
          <DependencyTree {...props} />
        </Figure>
      )}
    </div>
  );
}

interface FigureProps {
  name: string;
  drawn: TreeProps;
  latex: [packageName: string, source: () => string];
  children: ReactNode;
}

function Figure({ name, drawn, latex: [packageName, source], children }: FigureProps) {
  const frame = useRef<HTMLDivElement>(null);
  const drawing = () => frame.current!.querySelector<SVGSVGElement>(".tree > svg")!;
  const [copying, setCopying] = useState(false);
  const isPicture = !drawn.indented || packageName !== "forest";
  return (
    <div className="tree-figure" ref={frame}>
      {children}
      <div className="tree-menus">
        <DisplayMenu tree={drawn.tree} editable={Boolean(drawn.onAttach)} />
        <Menu
          trigger={
            <button className="icon" aria-label="Download the tree" title="Download">
              <Download />
            </button>
          }
        >
          {isPicture && (
            <>
              <MenuItem
                onSelect={() => void asSvg(drawing()).then((svg) => save(svg, `${name}.svg`))}
              >
                SVG
              </MenuItem>
              <MenuItem
                onSelect={() => void asPng(drawing()).then((png) => save(png, `${name}.png`))}
              >
                PNG
              </MenuItem>
            </>
          )}
          <MenuItem onSelect={() => save(new Blob([source()]), `${name}.tex`)}>
            LaTeX ({packageName})
          </MenuItem>
          <MenuItem onSelect={() => setCopying(true)}>Copy as a glossed example</MenuItem>
        </Menu>
      </div>
      {copying && (
        <Suspense>
          <GlossedExample tree={drawn.tree} name={name} onClose={() => setCopying(false)} />
        </Suspense>
      )}
    </div>
  );
}
