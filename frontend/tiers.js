/**
 * Everything in src/, from the top down. A line imports only from the lines below it. Within a line,
 * folders joined by ":" may import each other, and those joined by "|" may not.
 */
export const TIERS = {
  shell: ["main | outboxes.test", "routes", "pages"],
  features: [
    "review",
    "annotate : forest : table",
    "experiments : releases",
    "dashboard | glossing | grammars | layers | parallel | schemes | sync | texts | upkeep",
    "lexicon | targets | team",
    "search",
  ],
  core: ["issues | sound | treebank", "transfer", "editor | jobs"],
  foundation: ["code | outbox | tree", "styles | testing | ui", "parts", "api"],
};

/** Each line as its groups, and each group as the folders that may import each other. */
export const LINES = Object.values(TIERS)
  .flat()
  .map((line) => line.split(" | ").map((group) => group.split(" : ")));

const SEE = "See frontend/tiers.js.";

/** Rules that keep `files` from `names`. `up` matches the way from such a file to src/. */
function forbid(files, up, names) {
  // A selector cannot hold a slash, so it is written by its code.
  const regex = `${up}(${names.join("|")})(/|[.]tsx?$|$)`.replaceAll("/", "\\x2f");
  const message = `This folder may import only from those below it. ${SEE}`;
  return {
    files,
    rules: {
      "no-restricted-imports": ["error", { patterns: [{ regex, message, caseSensitive: true }] }],
      // The rule above does not see `import()`, as a value or as a type.
      "no-restricted-syntax": [
        "error",
        { selector: `:matches(ImportExpression, TSImportType) Literal[value=/${regex}/]`, message },
      ],
    },
  };
}

const message = `This folder or file is in no tier. ${SEE}`;

/** ESLint's rules for the table. The first refuses every file, and the later ones replace it. */
export const tierRules = [
  {
    files: ["src/**/*.{ts,tsx}"],
    rules: { "no-restricted-syntax": ["error", { selector: "Program", message }] },
  },
  ...LINES.flatMap((line, place) =>
    line.flatMap((group) => {
      const others = LINES.slice(0, place + 1)
        .flat(2)
        .filter((name) => !group.includes(name));
      return group.flatMap((name) => [
        forbid([`src/${name}.{ts,tsx}`], "^[.]/", others),
        forbid([`src/${name}/**/*.{ts,tsx}`], "(^|/)[.][.]/(src/)?", others),
      ]);
    }),
  ),
];
