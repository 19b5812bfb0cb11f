root: true
extends: eslint:recommended
env:
  browser: true
  es2020: true
rules:
  require-atomic-updates: off  # ESLint 7 dropped it from the recommended set.
