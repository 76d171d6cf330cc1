import { type ReactNode, useRef } from "react";

interface Props {
  label: string;
  disabled?: boolean;
  onFiles: (files: File[]) => void;
  children: ReactNode;
}

export function FileButton({ label, disabled, onFiles, children }: Props) {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <button disabled={disabled} onClick={() => input.current!.click()}>
        {children}
      </button>
      <input
        ref={input}
        type="file"
        aria-label={label}
        hidden
        multiple
        onChange={({ target }) => {
          if (target.files?.length) onFiles([...target.files]);
          // So that the same file can be chosen again.
          target.value = "";
        }}
      />
    </>
  );
}
