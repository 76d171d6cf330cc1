import type { ReactNode } from "react";

interface Props {
  on: boolean;
  set: (on: boolean) => void;
  children: ReactNode;
}

export function Switch({ on, set, children }: Props) {
  return (
    <button className="switch" role="switch" aria-checked={on} onClick={() => set(!on)}>
      {children}
    </button>
  );
}
