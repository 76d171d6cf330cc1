import type { ReactNode } from "react";

interface Props {
  on: boolean;
  set: (on: boolean) => void;
  disabled?: boolean;
  children: ReactNode;
}

export function Switch({ on, set, disabled, children }: Props) {
  return (
    <button
      className="switch"
      role="switch"
      aria-checked={on}
      disabled={disabled}
      onClick={() => set(!on)}
    >
      {children}
    </button>
  );
}
