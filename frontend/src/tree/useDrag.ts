import { type PointerEvent, useRef, useState } from "react";

export interface Drag<Target> {
  node: number;
  /** In the drawing's own units. */
  at: [number, number];
  over: Target | null;
}

/** Dragging a node of a drawing. `targetAt` says what it would be dropped on at a point. */
export function useDrag<Target>(
  scale: number,
  targetAt: (node: number, x: number, y: number) => Target | null,
  onDrop?: (node: number, target: Target) => void,
) {
  const pressed = useRef<{ node: number; x: number; y: number } | null>(null);
  const [drag, setDrag] = useState<Drag<Target> | null>(null);
  function release(event: PointerEvent) {
    if (drag && drag.over !== null && event.type === "pointerup") onDrop?.(drag.node, drag.over);
    pressed.current = null;
    setDrag(null);
  }
  return {
    drag,
    press: (node: number, { button, clientX: x, clientY: y }: PointerEvent) => {
      if (onDrop && node && button === 0) pressed.current = { node, x, y };
    },
    /** For the `svg` element. */
    listeners: {
      onPointerUp: release,
      onPointerCancel: release,
      onPointerMove(event: PointerEvent<SVGSVGElement>) {
        const start = pressed.current;
        if (!start || (!drag && Math.hypot(event.clientX - start.x, event.clientY - start.y) < 6))
          return;
        event.currentTarget.setPointerCapture(event.pointerId);
        const { left, top } = event.currentTarget.getBoundingClientRect();
        const [x, y] = [(event.clientX - left) / scale, (event.clientY - top) / scale];
        setDrag({ node: start.node, at: [x, y], over: targetAt(start.node, x, y) });
      },
    },
  };
}
