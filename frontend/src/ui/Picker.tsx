import clsx from "clsx";
import { useCombobox } from "downshift";
import { type ReactNode, useState } from "react";

export interface Item {
  value: string;
  /** What is shown and searched; the value, if left out. */
  text?: string;
  note?: string;
  /** What it means, and where the guidelines say more. */
  description?: string;
  link?: string;
}

interface Props {
  label: string;
  items: Item[];
  /** Whether text that is not among the items may be picked. */
  open?: boolean;
  /** Text to edit, rather than an empty field. */
  initial?: string;
  /** The list for what has been typed, where that is more than the matching items. */
  search?: (typed: string) => Item[];
  /** Shown in place of the list until something is typed. */
  children?: ReactNode;
  /** Tab picks a value, and leaves the picker open for another. */
  onPickAndStay?: (value: string) => void;
  onPick: (value: string) => void;
  onHighlight?: (value: string | null) => void;
  onCancel: () => void;
}

/** Exact matches first, then those that start with what was typed, then those that hold it. */
export function matching(items: Item[], typed: string): Item[] {
  const wanted = typed.trim().toLowerCase();
  const rank = ({ value, text = value, description = "" }: Item) => {
    const lower = text.toLowerCase();
    const tests = [
      value === typed.trim(),
      lower === wanted,
      lower.startsWith(wanted) || value.startsWith(wanted),
      lower.includes(wanted),
      wanted.length > 2 && description.toLowerCase().includes(wanted),
    ];
    return tests.indexOf(true);
  };
  return items.filter((item) => rank(item) >= 0).sort((a, b) => rank(a) - rank(b));
}

/** Removing a field that has the focus makes the browser lay the changed page out an extra time. */
function unfocused(field: HTMLInputElement, pick: () => void) {
  field.blur();
  pick();
  queueMicrotask(() => document.activeElement === document.body && field.focus());
}

/** Type to narrow a list, then Enter or a click. */
export function Picker(props: Props) {
  const { label, items, open, initial = "", search, children } = props;
  const { onPick, onPickAndStay, onHighlight, onCancel } = props;
  const [typed, setTyped] = useState(initial);
  const listFor = (text: string) => {
    if (search) return text.trim() ? search(text.trim()).slice(0, 120) : [];
    const found = matching(items, text === initial ? "" : text).slice(0, 120);
    const own =
      open && text.trim() && !items.some((item) => item.value === text.trim())
        ? [{ value: text.trim(), note: "new" }]
        : [];
    // What is being edited is meant as typed; what is being searched for is meant to be completed.
    if (initial)
      return [{ value: text.trim() || "_" }, ...found.filter((item) => item.value !== text.trim())];
    return [...found, ...own];
  };
  const shown: Item[] = listFor(typed);
  const { getLabelProps, getInputProps, getMenuProps, getItemProps, highlightedIndex } =
    useCombobox({
      items: shown,
      inputValue: typed,
      isOpen: true,
      selectedItem: null,
      defaultHighlightedIndex: 0,
      itemToString: (item) => item?.value ?? "",
      stateReducer: (state, { type, changes }) =>
        type === useCombobox.stateChangeTypes.InputBlur ? state : changes,
      onHighlightedIndexChange: ({ highlightedIndex: place }) =>
        onHighlight?.(shown[place]?.value ?? null),
    });
  const highlighted = shown[highlightedIndex];
  return (
    <div className="picker">
      <div className="row">
        <label {...getLabelProps()} className="grow">
          {label}
        </label>
        <button className="quiet small" onClick={onCancel}>
          {children ? "Done" : "Cancel"} <kbd>Esc</kbd>
        </button>
      </div>
      <input
        {...getInputProps({
          autoFocus: true,
          ...(!highlighted && { "aria-activedescendant": "" }),
          dir: "auto",
          spellCheck: false,
          onFocus: (event) => event.currentTarget.select(),
          onChange: (event) => {
            const text = event.currentTarget.value;
            setTyped(text);
            onHighlight?.(listFor(text)[0]?.value ?? null);
          },
          onKeyDown(event) {
            const { key, shiftKey, nativeEvent } = event;
            const enter = key === "Enter" && !nativeEvent.isComposing;
            const goesOn = key === "Tab" && !shiftKey && onPickAndStay && highlighted;
            // Home and End are for the text. Enter picks at once, so that the very next key
            // reaches whatever the pick opens.
            if (enter || goesOn || key === "Home" || key === "End")
              Object.assign(nativeEvent, { preventDownshiftDefault: true });
            if (enter || goesOn) event.preventDefault();
            if (key === "Escape" || (enter && children && !typed.trim())) onCancel();
            else if (enter && highlighted)
              unfocused(event.currentTarget, () => onPick(highlighted.value));
            else if (goesOn) {
              onPickAndStay(highlighted.value);
              setTyped("");
            }
          },
        })}
      />
      <ul {...getMenuProps()} tabIndex={-1}>
        {shown.map((item, index) => (
          <li
            key={item.value}
            className={clsx(index === highlightedIndex && "highlighted")}
            {...getItemProps({ item, index, onClick: () => onPick(item.value) })}
          >
            <bdi>{item.text ?? item.value}</bdi>
            <span className="muted description">{item.description}</span>
            <span className="muted">{item.note}</span>
          </li>
        ))}
      </ul>
      {!typed.trim() && children}
      {!shown.length && items.length > 0 && <p className="muted">Nothing matches.</p>}
      {highlighted && <Meaning of={highlighted} />}
    </div>
  );
}

export function Meaning({ of: { value, text = value, description, link } }: { of: Item }) {
  if (!description && !link) return null;
  return (
    <p className="meaning">
      <code>{text}</code> {description}{" "}
      {link && (
        <a href={link} target="_blank" rel="noreferrer">
          Guidelines
        </a>
      )}
    </p>
  );
}
