const globals = require("globals");

module.exports = [
  require("@eslint/js").configs.recommended,
  // A test's callbacks run in the page.
  { ignores: ["crates/**"], languageOptions: { sourceType: "commonjs", globals: { ...globals.node, ...globals.browser } } },
  { files: ["crates/**/*.js"], languageOptions: { sourceType: "script", globals: globals.browser } },
];
