import { useEffect, useEffectEvent } from "react";

/** A key press by name, the same on AZERTY, Hebrew or Russian keyboards as on others. */
export function keyName(
  event: Pick<KeyboardEvent, "key" | "code" | "shiftKey" | "ctrlKey" | "metaKey">,
): string {
  const digit = /^Digit(\d)$/.exec(event.code)?.[1];
  let key = event.key;
  if (digit && !/^[\d+?/[\]-]$/.test(key)) key = event.shiftKey ? `Shift+${digit}` : digit;
  else if (/^Key[A-Z]$/.test(event.code) && /^[^\0-\x7f]$/.test(key)) key = event.code.slice(3);
  if (/^[a-z]$/i.test(key)) key = event.shiftKey ? key.toUpperCase() : key.toLowerCase();
  if (event.shiftKey && key.startsWith("Arrow")) key = `Shift+${key}`;
  if (key === " " && (event.shiftKey || event.ctrlKey))
    key = event.shiftKey ? "Shift+Space" : "Space";
  return event.ctrlKey || event.metaKey ? `Ctrl+${key}` : key;
}

/** Keys that work anywhere on the page, unless a field, a menu or a dialog has the keyboard. */
export function useKeys(handlers: Record<string, (() => void) | undefined>): void {
  const handle = useEffectEvent((event: KeyboardEvent) => {
    const target = event.target as HTMLElement;
    const name = keyName(event);
    if (
      event.defaultPrevented ||
      event.altKey ||
      document.querySelector("[role=dialog], [role=menu]")
    )
      return;
    // The keys that play sound type nothing, so they also work while a gloss is being typed.
    const fields = /^Ctrl.*Space$/.test(name)
      ? ""
      : "input:not([type=checkbox]), textarea, select,";
    if (target.matches(`${fields} .cm-content`)) return;
    if ((name === "Enter" || name === " ") && target.closest("button, a, summary, input")) return;
    // Holding Enter down must not accept a row of sentences unseen.
    if (!handlers[name] || (event.repeat && !/Arrow|^[+=,.-]$/.test(name))) return;
    event.preventDefault();
    handlers[name]();
  });
  useEffect(() => {
    addEventListener("keydown", handle);
    return () => removeEventListener("keydown", handle);
  }, []);
}
