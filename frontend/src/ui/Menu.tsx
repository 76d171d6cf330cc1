import * as Radix from "@radix-ui/react-dropdown-menu";
import clsx from "clsx";
import { Ellipsis } from "lucide-react";
import type { ReactElement, ReactNode } from "react";

interface Props {
  trigger: ReactElement;
  className?: string;
  /** For items that put the keyboard somewhere else, from where it must not be taken back. */
  leavesFocus?: boolean;
  children: ReactNode;
}

export function Menu({ trigger, className, leavesFocus, children }: Props) {
  return (
    <Radix.Root modal={false}>
      <Radix.Trigger asChild>{trigger}</Radix.Trigger>
      <Radix.Portal>
        <Radix.Content
          className={clsx("menu", className)}
          align="end"
          sideOffset={6}
          collisionPadding={8}
          onCloseAutoFocus={(event) => leavesFocus && event.preventDefault()}
        >
          {children}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}

/** The three dots behind which a row's actions are. */
export function MoreMenu(props: { label: string; disabled?: boolean; children: ReactNode }) {
  const trigger = (
    <button className="icon" aria-label={props.label} disabled={props.disabled}>
      <Ellipsis />
    </button>
  );
  return <Menu trigger={trigger}>{props.children}</Menu>;
}

export const MenuItem = Radix.Item;

export function MenuGroup({ title, children }: { title: string; children: ReactNode }) {
  return (
    <Radix.Group aria-label={title}>
      <Radix.Label className="eyebrow">{title}</Radix.Label>
      {children}
    </Radix.Group>
  );
}
