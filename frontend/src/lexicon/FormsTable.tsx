import { useQuery } from "@tanstack/react-query";
import { Plus, X } from "lucide-react";
import { useId } from "react";
import { api, byId, call } from "../api/client";
import { inventoryQuery } from "../api/queries";
import type { EntryForm } from "./kinds";

const TITLES: Record<keyof EntryForm, string> = {
  form: "Form",
  standard: "Standard",
  category: "Category",
  upos: "UPOS",
  xpos: "XPOS",
  feats: "Features",
};

interface Props {
  treebank: number;
  forms: EntryForm[];
  isVariant: boolean;
  onChange: (forms: EntryForm[]) => void;
}

/** The whole paradigm, with every cell open to correction. */
export function FormsTable({ treebank, forms, isVariant, onChange }: Props) {
  const id = useId();
  const inventory = useQuery(inventoryQuery(treebank)).data;
  const category = useQuery({
    queryKey: ["lexicon", treebank, "categories"],
    queryFn: () => call(api.GET("/api/v1/treebanks/{id}/lexicon/categories/", byId(treebank))),
  }).data?.categories;
  const byGrammar = Boolean(category?.length);
  const offered = {
    category,
    upos: inventory?.upos,
    xpos: inventory?.xpos,
    feats: inventory?.feats,
  };
  const wanted = {
    form: true,
    standard: isVariant,
    category: byGrammar,
    upos: !byGrammar,
    xpos: !byGrammar && Boolean(inventory?.xpos.length),
    feats: !byGrammar,
  };
  const columns = (Object.keys(TITLES) as (keyof EntryForm)[]).filter(
    (name) => wanted[name] || (name !== "standard" && forms.some((form) => form[name])),
  );
  return (
    <div className="stack tight">
      <div className="forms-table">
        <table>
          <thead>
            <tr>
              {columns.map((name) => (
                <th key={name} className={name}>
                  {TITLES[name]}
                </th>
              ))}
              <th className="remove">
                <span className="unseen">Remove</span>
              </th>
            </tr>
          </thead>
          <tbody>
            {forms.map((form, row) => (
              <tr key={row}>
                {columns.map((name) => (
                  <td key={name} className={name}>
                    <input
                      dir="auto"
                      aria-label={`${TITLES[name]} ${row + 1}`}
                      list={name in offered ? `${id}-${name}` : undefined}
                      required={name === "form"}
                      spellCheck={false}
                      title={form[name]}
                      value={form[name] ?? ""}
                      onChange={({ target }) =>
                        onChange(
                          forms.map((f, n) => (n === row ? { ...f, [name]: target.value } : f)),
                        )
                      }
                    />
                  </td>
                ))}
                <td>
                  <button
                    type="button"
                    className="icon"
                    aria-label={`Remove form ${row + 1}`}
                    disabled={forms.length === 1}
                    onClick={() => onChange(forms.filter((_, n) => n !== row))}
                  >
                    <X />
                  </button>
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {Object.entries(offered).map(([name, values]) => (
        <datalist key={name} id={`${id}-${name}`}>
          {values?.slice(0, 300).map((value) => (
            <option key={value} value={value} />
          ))}
        </datalist>
      ))}
      <div className="row">
        <button type="button" className="small" onClick={() => onChange([...forms, forms.at(-1)!])}>
          <Plus /> Another form
        </button>
        {byGrammar && !isVariant && !forms.some((form) => form.category) && (
          <small>The grammar can use a form only if it has a category.</small>
        )}
      </div>
    </div>
  );
}
