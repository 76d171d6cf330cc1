import { Rows3 } from "lucide-react";
import { Menu, MenuCheck, MenuGroup } from "../ui/Menu";
import { useDragFromHead, useWrap } from "./DependencyTree";
import type { Tree } from "./layout";
import { miscNames, ROW_TITLES, useRows } from "./rows";

/** How trees are drawn, here and on every other page. */
export function DisplayMenu({ tree, editable }: { tree: Tree; editable: boolean }) {
  const trigger = (
    <button className="icon" aria-label="What the tree shows" title="What the tree shows">
      <Rows3 />
    </button>
  );
  return (
    <Menu trigger={trigger} leavesFocus>
      <Choices tree={tree} editable={editable} />
    </Menu>
  );
}

function Choices({ tree, editable }: { tree: Tree; editable: boolean }) {
  const [rows, setRows] = useRows();
  const [wrap, setWrap] = useWrap();
  const [fromHead, setFromHead] = useDragFromHead();
  const names = new Set([...Object.keys(ROW_TITLES), ...miscNames(tree), ...rows]);
  return (
    <>
      <MenuGroup title="Under each word">
        {[...names].map((name) => (
          <MenuCheck
            key={name}
            on={rows.includes(name)}
            set={(on) => setRows(on ? [...rows, name] : rows.filter((row) => row !== name))}
          >
            {ROW_TITLES[name] ?? name}
          </MenuCheck>
        ))}
      </MenuGroup>
      <MenuGroup title="Dependency trees">
        <MenuCheck on={wrap} set={setWrap}>
          Wrap a long tree into rows
        </MenuCheck>
        {editable && (
          <MenuCheck on={fromHead} set={setFromHead}>
            Drag from the head to its dependent
          </MenuCheck>
        )}
      </MenuGroup>
    </>
  );
}
