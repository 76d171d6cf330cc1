/** What becomes of MISC when words are split or merged, as in treebank/editing/misc_rules.py. */

const [BEGIN, END] = ["AlignBegin", "AlignEnd"];
const SPACING = ["SpaceAfter", "SpacesAfter"];
const OF_THE_START = [BEGIN, "SpacesBefore", "NewPar", "LiaisonPossibleBefore"];
const OF_THE_END = [END, ...SPACING, "CorrectSpaceAfter", "LiaisonAfter", "NextBreakLength"];
const THROUGHOUT = "Lang OrigLang Speaker Overlap Reported InTitle InIdiom Ref".split(" ");
const RESPELLINGS = ["CorrectForm", "wordform"];
const SPELLINGS = [...RESPELLINGS, "Translit", "LTranslit", "SylForm"];
const GLOSSES = ["Gloss", "MGloss", "MSeg", "RX"];
/** A word's place in a prosodic unit. */
const PLACES = ["In", "Begin", "Last", "Unique"];
const opens = (place: string) => place === "Begin" || place === "Unique";
const closes = (place: string) => place === "Last" || place === "Unique";
const placeOf = (first: boolean, last: boolean) => PLACES[Number(first) + 2 * Number(last)]!;

const isNumber = (value = "") => /^\d{1,12}(\.\d{1,9})?$/.test(value);
const itemsOf = (misc: string) => (misc === "_" ? [] : misc.split("|"));

function partsOf(item: string): [name: string, value: string] {
  const [name, ...value] = item.split("=");
  return [name!, value.join("=")];
}

const pairsOf = (misc: string) => new Map(itemsOf(misc).map(partsOf));

/** With as many decimals as the numbers that it comes from. */
function written(number: number, ...like: string[]) {
  const decimals = Math.max(...like.map((value) => value.split(".")[1]?.length ?? 0));
  return (Math.trunc(number * 10 ** decimals + 0.5) / 10 ** decimals).toFixed(decimals);
}

function marks(begin: number, end: number, forms: string[]) {
  const letters = [0];
  for (const form of forms) letters.push(letters.at(-1)! + [...form].length);
  return letters.map((count) => begin + ((end - begin) * count) / letters.at(-1)!);
}

function sharedOut(name: string, value: string, items: Map<string, string>, forms: string[]) {
  const [begin = "", end = ""] = [items.get(BEGIN), items.get(END)];
  const last = forms.length - 1;
  if ((name === BEGIN || name === END) && isNumber(begin) && isNumber(end)) {
    const inner = marks(+begin, +end, forms).map((time) => written(time, begin, end));
    return name === BEGIN ? [begin, ...inner.slice(1, -1)] : [...inner.slice(1, -1), end];
  }
  if (name === "Duration" && isNumber(value)) {
    const at = marks(0, +value, forms).map((mark) => +written(mark, value));
    return forms.map((_, n) => written(at[n + 1]! - at[n]!, value));
  }
  if (PLACES.includes(value))
    return forms.map((_, n) => placeOf(opens(value) && !n, closes(value) && n === last));
  const holder = OF_THE_END.includes(name) ? last : 0;
  return forms.map((_, n) => (n === holder || THROUGHOUT.includes(name) ? value : null));
}

export function splitMisc(misc: string, forms: string[]): string[] {
  if (forms.length === 1) return [misc];
  const shares = itemsOf(misc).map((item) => {
    const [name, value] = partsOf(item);
    return sharedOut(name, value, pairsOf(misc), forms).map((own) =>
      own === null ? [] : [own === value ? item : `${name}=${own}`],
    );
  });
  return forms.map((_, n) => shares.flatMap((share) => share[n]!).join("|") || "_");
}

function combined(name: string, values: string[], gap: string) {
  if (name === BEGIN || name === END) return values.at(name === BEGIN ? 0 : -1);
  if (name === "Duration" && values.every(isNumber)) {
    const sum = values.reduce((so, value) => so + +value, 0);
    return written(sum, ...values);
  }
  if (SPELLINGS.includes(name)) return values.join(gap);
  if (GLOSSES.includes(name))
    return values.reduce((so, v) => (/[-=]$/.test(so) || /^[-=]/.test(v) ? so + v : `${so}-${v}`));
  if (values.every((value) => PLACES.includes(value)))
    return placeOf(opens(values[0]!), closes(values.at(-1)!));
  return name === "Entity" ? values.join("") : [...new Set(values)].join(",");
}

export function mergedMisc(words: { form: string; misc: string }[], form: string): string {
  if (words.length === 1) return words[0]!.misc;
  const items = words.map(({ misc }) => pairsOf(misc));
  const key = (name: string) => `${name.toLowerCase()}\0${name}`;
  const names = [...new Set(items.flatMap((own) => [...own.keys()]))];
  const merged = names
    .sort((a, b) => (key(a) < key(b) ? -1 : 1))
    .flatMap((name) => {
      let sources = items;
      if (name !== BEGIN && OF_THE_START.includes(name)) sources = items.slice(0, 1);
      if (name !== END && OF_THE_END.includes(name)) sources = items.slice(-1);
      const values = RESPELLINGS.includes(name)
        ? items.map((own, n) => own.get(name) ?? words[n]!.form)
        : sources.flatMap((own) => own.get(name) ?? []);
      if (!values.length) return [];
      const value = combined(name, values, form.includes(" ") ? " " : "");
      return value ? `${name}=${value}` : name;
    });
  return merged.join("|") || "_";
}

/** `misc` and those items of `more` that it lacks, apart from spacing. */
export function withMissing(misc: string, more: string): string {
  const known = [...pairsOf(misc).keys(), ...SPACING, "_"];
  const added = more.split("|").filter((item) => !known.includes(partsOf(item)[0]));
  return [...itemsOf(misc), ...added].join("|") || "_";
}
