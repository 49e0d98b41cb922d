import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, BarcodeDetector: "readonly" } },
    rules: {
      eqeqeq: "error",
      "no-console": ["error", { allow: ["warn"] }],
      "no-restricted-syntax": [
        "error",
        { selector: "Identifier[name=/^(inner|outer)HTML$/]", message: "Users' text must stay text." },
        { selector: "TemplateElement[value.raw=/dangerouslySetInnerHTML/]", message: "Users' text must stay text." },
      ],
    },
  },
];
