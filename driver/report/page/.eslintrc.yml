root: true
extends: eslint:recommended
env: { browser: true, es6: true }
parserOptions: { ecmaVersion: 2019 }
rules:
  # The files share one scope, which tsc checks as a whole.
  no-undef: off
  no-unused-vars: [error, { vars: local }]
  # Users' text must stay text.
  no-restricted-properties:
    - error
    - property: innerHTML
    - property: outerHTML
    - property: insertAdjacentHTML
  eqeqeq: error
  prefer-const: error
  no-var: error
  semi: error
  quotes: [error, double]
  indent: [error, 2]
  max-len: [error, 100]
  max-lines-per-function: [error, 45]
