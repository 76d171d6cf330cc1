import { type ReactNode, useEffect, useEffectEvent, useRef } from "react";

const WIDTH = 360;
const GAP = 8;
const ROOM_WANTED = 260;

interface Props {
  /** What was clicked, in the window. */
  at: DOMRect;
  onClose: () => void;
  /** What matches this may be clicked without closing it. */
  except?: string;
  children: ReactNode;
}

/** A panel right at what was clicked: below it or, where there is too little room, above. */
export function Popover({ at, onClose, except, children }: Props) {
  const panel = useRef<HTMLDivElement>(null);
  const pressed = useEffectEvent(({ target }: PointerEvent) => {
    const spared = except && (target as Element).closest(except);
    if (!spared && !panel.current?.contains(target as Node)) onClose();
  });
  useEffect(() => {
    addEventListener("pointerdown", pressed);
    return () => removeEventListener("pointerdown", pressed);
  }, []);
  const left = Math.max(GAP, Math.min(at.left - 16, innerWidth - WIDTH - GAP));
  const [above, below] = [at.top - 2 * GAP, innerHeight - at.bottom - 2 * GAP];
  const place =
    below >= Math.min(ROOM_WANTED, above)
      ? { top: at.bottom + GAP, maxHeight: below }
      : { bottom: innerHeight - at.top + GAP, maxHeight: above };
  return (
    <div className="popover" ref={panel} style={{ left, width: WIDTH, ...place }}>
      {children}
    </div>
  );
}
