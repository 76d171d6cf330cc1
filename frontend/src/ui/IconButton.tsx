import type { LucideIcon } from "lucide-react";
import type { ComponentProps } from "react";

interface Props extends ComponentProps<"button"> {
  icon: LucideIcon;
  label: string;
  /** The key that does the same. */
  shortcut?: string;
}

export function IconButton({ icon: Icon, label, shortcut, ...button }: Props) {
  const title = shortcut ? `${label} (${shortcut})` : label;
  return (
    <button className="icon" aria-label={label} title={title} {...button}>
      <Icon />
    </button>
  );
}
