import { useQuery } from "@tanstack/react-query";
import { recipesQuery } from "../api/queries";

const GROUPS = {
  phrases: "From phrases",
  dependencies: "From dependencies",
  any: "From either",
  derivations: "From HPSG derivations",
  mamba: "From MAMBA",
};

/** The recipes that ship, for a `select`. */
export function RecipeOptions() {
  const recipes = useQuery(recipesQuery).data ?? [];
  return Object.entries(GROUPS).map(([takes, label]) => (
    <optgroup key={takes} label={label}>
      {recipes
        .filter((recipe) => recipe.takes === takes)
        .map(({ name, title }) => (
          <option key={name} value={name}>
            {title}
          </option>
        ))}
    </optgroup>
  ));
}
