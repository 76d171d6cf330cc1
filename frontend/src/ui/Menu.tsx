import * as Radix from "@radix-ui/react-dropdown-menu";
import clsx from "clsx";
import { Check, Ellipsis } from "lucide-react";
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

/** The menu that a right click opens, at a point of the window. */
export function PointMenu(props: { at: DOMRect; onClose: () => void; children: ReactNode }) {
  const place = { position: "fixed", left: props.at.left, top: props.at.bottom } as const;
  return (
    <Radix.Root open modal={false} onOpenChange={props.onClose}>
      <Radix.Trigger asChild>
        <button
          aria-label="Menu"
          tabIndex={-1}
          style={{ ...place, visibility: "hidden", minHeight: 0, height: 0, padding: 0 }}
        />
      </Radix.Trigger>
      <Radix.Portal>
        <Radix.Content
          className="menu point-menu"
          align="start"
          collisionPadding={8}
          onCloseAutoFocus={(event) => event.preventDefault()}
        >
          {props.children}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}

export const MenuItem = Radix.Item;

/** An item that is on or off. The menu stays open, so that several can be set. */
export function MenuCheck(props: { on: boolean; set: (on: boolean) => void; children: ReactNode }) {
  return (
    <Radix.CheckboxItem
      checked={props.on}
      onCheckedChange={props.set}
      onSelect={(event) => event.preventDefault()}
    >
      <Check aria-hidden visibility={props.on ? "visible" : "hidden"} /> {props.children}
    </Radix.CheckboxItem>
  );
}

export function MenuGroup({ title, children }: { title: string; children: ReactNode }) {
  return (
    <Radix.Group aria-label={title}>
      <Radix.Label className="eyebrow">{title}</Radix.Label>
      {children}
    </Radix.Group>
  );
}
