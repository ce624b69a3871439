import js from "@eslint/js";
import typescript from "typescript-eslint";

const typed = { files: ["tools/**/*.ts"], languageOptions: { parserOptions: { projectService: true } } };

export default [
  { ignores: ["build*/"] },
  js.configs.recommended,
  ...typescript.configs.recommendedTypeChecked.map((config) => ({ ...config, files: typed.files })),
  typed,
  { files: ["tests/apps/console/**"], languageOptions: { globals: { Buffer: false, process: false, URL: false } } },
];
