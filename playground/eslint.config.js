import js from "@eslint/js";
import typescript from "typescript-eslint";

export default [
  js.configs.recommended,
  ...typescript.configs.strict,
  // The type checker knows which names exist.
  { rules: { "no-undef": "off" } },
];
