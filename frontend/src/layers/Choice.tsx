import clsx from "clsx";
import type { ReactNode } from "react";
import { percent } from "../ui/words";

interface Props {
  /** The key that does the same. */
  name?: string | number;
  current?: boolean;
  probability?: number;
  disabled?: boolean;
  onChoose: () => void;
  /** Whether it is being pointed at. */
  onPreview?: (pointed: boolean) => void;
  children: ReactNode;
}

/** One row of a list of `alternatives`, as on the sentence page. */
export function Choice({ name, current, probability, disabled, children, ...on }: Props) {
  const [enter, leave] = [() => on.onPreview?.(true), () => on.onPreview?.(false)];
  return (
    <li className={clsx(current && "current")}>
      <button
        className="choose"
        aria-pressed={current}
        disabled={disabled}
        onClick={on.onChoose}
        {...{ onPointerEnter: enter, onFocus: enter, onPointerLeave: leave, onBlur: leave }}
      >
        {name !== undefined && <kbd>{name}</kbd>}
        <span className="grow">
          {children}
          {probability !== undefined && (
            <span className="chance">
              <span style={{ width: `${100 * probability}%` }} />
            </span>
          )}
        </span>
        {probability !== undefined && <span className="figure">{percent(probability)}</span>}
      </button>
    </li>
  );
}
