/** @type {import('prettier').Config} */
module.exports = {
  printWidth: 100,
  semi: false,
  singleQuote: true,
  trailingComma: 'es5',
  overrides: [{ files: 'Routes.*', options: { printWidth: 999 } }],
}
