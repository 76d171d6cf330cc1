import js from "@eslint/js";
import hooks from "eslint-plugin-react-hooks";
import typescript from "typescript-eslint";
import { tierRules } from "./tiers.js";

export default typescript.config(
  { ignores: ["src/api/schema.ts", "*.js"] },
  js.configs.recommended,
  typescript.configs.recommendedTypeChecked,
  hooks.configs.flat.recommended,
  { languageOptions: { parserOptions: { projectService: true } } },
  tierRules,
  // The page's commands are closures written as methods; none uses `this`.
  { rules: { "@typescript-eslint/unbound-method": "off" } },
);
