import { useQuery } from "@tanstack/react-query";
import type { ComponentProps } from "react";
import { targetsQuery } from "../api/queries";
import { Select } from "../ui/Form";
import { RecipeOptions } from "./RecipeOptions";

interface Props extends ComponentProps<typeof Select> {
  treebank: number;
  /** What it is called to convert by nothing. */
  none?: string;
}

/** A choice among a treebank's views and the recipes that ship. */
export function Conversion({
  treebank,
  none = "Nothing: the trees as they are",
  ...select
}: Props) {
  const views = useQuery(targetsQuery(treebank)).data ?? [];
  return (
    <Select name="conversion" {...select}>
      <option value="">{none}</option>
      {views.length > 0 && (
        <optgroup label="The treebank's views">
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

/** `chosen` is a view's id, or a recipe's name. */
export const conversionOf = (chosen: string) =>
  Number(chosen) ? { target: Number(chosen) } : { recipe: chosen || undefined };
