import { useQuery } from "@tanstack/react-query";
import { targetsQuery } from "../targets/queries";
import { RecipeOptions } from "../targets/RecipeOptions";
import { Select, type Values } from "../ui/Form";

/** A choice among a treebank's views and the recipes that ship. */
export function Conversion({ treebank, label }: { treebank: number; label: string }) {
  const views = useQuery(targetsQuery(treebank)).data ?? [];
  return (
    <Select label={label} name="conversion">
      <option value="">Nothing: the trees as they are</option>
      {views.length > 0 && (
        <optgroup label="Its views">
          {views.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </optgroup>
      )}
      <RecipeOptions />
    </Select>
  );
}

export function conversionOf(value: Values) {
  const chosen = value("conversion");
  return Number(chosen) ? { target: Number(chosen) } : { recipe: chosen || null };
}
