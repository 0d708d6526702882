const globals = ["Buffer", "console", "document", "innerWidth", "module", "process", "require"];

module.exports = [
  require("@eslint/js").configs.recommended,
  { languageOptions: { sourceType: "commonjs", globals: Object.fromEntries(globals.map((it) => [it, "readonly"])) } },
];
