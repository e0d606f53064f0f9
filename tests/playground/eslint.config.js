// The rules of the viewer's sources, for the playground's. Run from the project's root.

import rules from "../page/eslint.config.js";

const forSources = rules.find(({ files }) => files.includes("src/**/*.js"));
const helpers = { gamma: "readonly", delta: "readonly", fixed: "readonly", width: "readonly" };

export default [
  ...rules,
  { ...forSources, files: ["docs/playground/web/**/*.js"] },
  {
    files: ["docs/playground/nodes/*.js"],
    languageOptions: { globals: helpers },
    rules: { "no-unused-vars": ["error", { varsIgnorePattern: "^node$" }] },
  },
];
