import { number } from "./words";

export const Count = ({ of = 0 }: { of?: number }) =>
  of > 0 && <span className="count">{number(of)}</span>;
