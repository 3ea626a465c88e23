import js from "@eslint/js";
import globals from "globals";

/** Syntax that Node runs and Espruino does not, by its selector. */
const notInEspruino = {
  "ObjectPattern, ArrayPattern": "destructuring",
  AssignmentPattern: "default parameters",
  "SpreadElement, RestElement": "spread and rest",
  ":function[generator=true]": "generators",
  "Property[computed=true]": "computed keys",
  LabeledStatement: "labels",
  "Literal[raw=/[^ -~]/]": "UTF-8 in its font: write ISO 8859-1 escapes",
};

export default [
  { ignores: ["**/target/"] },
  js.configs.recommended,
  {
    rules: {
      eqeqeq: ["error", "always", { null: "ignore" }],
      "max-len": ["error", { code: 120, ignoreStrings: true, ignoreTemplateLiterals: true }],
      "no-eval": "error",
      "no-implied-eval": "error",
      "no-var": "error",
      "prefer-const": "error",
      semi: "error",
    },
  },
  {
    files: ["**/src/main/resources/**/*.js"],
    languageOptions: { globals: globals.browser },
    rules: {
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({
          property,
          message: "Users' text must stay text: use textContent.",
        })),
      ],
    },
  },
  {
    files: ["bracelet-firmware/{install,test}/**/*.js", "*/src/test/**/*.js"],
    languageOptions: { sourceType: "commonjs", globals: globals.node },
  },
  {
    files: ["bracelet-firmware/app/*.js"],
    // ES2015 rules out async, object spread, ?. and ??.
    languageOptions: { ecmaVersion: 2015, sourceType: "commonjs" },
    rules: {
      // The type checker knows the watch's globals, from bracelet-firmware/types.
      "no-undef": "off",
      // Espruino does not hoist.
      "no-use-before-define": "error",
      "no-restricted-syntax": [
        "error",
        ...Object.entries(notInEspruino).map(([selector, what]) => ({ selector, message: `Espruino lacks ${what}.` })),
      ],
    },
  },
];
