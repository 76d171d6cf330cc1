import { type PointerEvent, useEffect, useRef, useState } from "react";

export interface Drag<Target> {
  node: number;
  /** In the drawing's own units. */
  at: [number, number];
  over: Target | null;
}

const EDGE = 36;

/** Dragging a node of a drawing. `targetAt` says what it would be dropped on at a point. */
export function useDrag<Target>(
  scale: number,
  targetAt: (node: number, x: number, y: number) => Target | null,
  onDrop?: (node: number, target: Target) => void,
) {
  const pressed = useRef<{ node: number; x: number; y: number } | null>(null);
  const [drag, setDrag] = useState<Drag<Target> | null>(null);
  const pointer = useRef<{ scroller: Element; x: number } | null>(null);
  const dragging = drag !== null;
  useEffect(() => {
    if (!dragging) return;
    // At the edge of a long tree, the rest of it comes into view.
    const timer = setInterval(() => {
      const { scroller, x } = pointer.current!;
      const { left, right } = scroller.getBoundingClientRect();
      const beyond = Math.max(0, x - right + EDGE) - Math.max(0, left + EDGE - x);
      scroller.scrollBy(Math.max(-EDGE, Math.min(EDGE, beyond)) / 2, 0);
    }, 16);
    return () => clearInterval(timer);
  }, [dragging]);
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
        pointer.current = { scroller: event.currentTarget.parentElement!, x: event.clientX };
        const { left, top } = event.currentTarget.getBoundingClientRect();
        const [x, y] = [(event.clientX - left) / scale, (event.clientY - top) / scale];
        setDrag({ node: start.node, at: [x, y], over: targetAt(start.node, x, y) });
      },
    },
  };
}
