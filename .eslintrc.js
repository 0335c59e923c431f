const { apiZones, webZones } = require('./importRules')

const TESTS = ['**/*.test.*', '**/*.spec.*', '**/*.fixtures.*', 'api/test/**', 'web/e2e/**']
const EXTENSIONS = ['.ts', '.tsx', '.mjs', '.js']
const WRITES = '/^(create|update|upsert|delete)(Many(AndReturn)?)?$/'

/**
 * Checks the imports of `files` against importRules.js. Imports from `src/` start at `root`.
 * @param {string[]} files
 * @param {string} root
 * @param {object[]} zones
 * @returns {import('eslint').Linter.ConfigOverride}
 */
const checkImports = (files, root, zones) => ({
  files,
  excludedFiles: TESTS,
  settings: {
    'import/extensions': EXTENSIONS,
    'import/parsers': { '@typescript-eslint/parser': EXTENSIONS },
    'import/resolver': { node: { extensions: EXTENSIONS, paths: [root, __dirname] } },
  },
  rules: {
    'import/no-cycle': ['error', { ignoreExternal: true }],
    'import/no-restricted-paths': ['error', { basePath: __dirname, zones }],
  },
})

module.exports = {
  root: true,
  extends: '@redwoodjs/eslint-config',
  ignorePatterns: ['dist', '**/types/graphql.d.ts', 'test-results'],
  rules: {
    'no-console': 'error',
    'no-useless-rename': 'error',
    '@redwoodjs/process-env-computed': 'off',
  },
  overrides: [
    {
      files: ['*.ts', '*.tsx'],
      excludedFiles: TESTS,
      rules: {
        '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
        '@typescript-eslint/no-explicit-any': 'error',
      },
    },
    {
      files: ['*.mjs', '*.js', 'bench/**', 'chaos/**', 'scripts/**', ...TESTS],
      env: { node: true, es2022: true },
      rules: { 'no-console': 'off' },
    },
    { files: ['api/test/**'], env: { jest: true } },
    checkImports(['api/src/**', 'scripts/**'], `${__dirname}/api`, apiZones),
    checkImports(['web/src/**'], `${__dirname}/web`, webZones),
    {
      files: ['api/src/{domain,providers,lib}/**'],
      excludedFiles: TESTS,
      rules: {
        'no-restricted-imports': [
          'error',
          { patterns: [{ group: ['@redwoodjs/*'], message: 'Only entry points use Redwood.' }] },
        ],
      },
    },
    {
      files: ['api/src/{services,functions,routes,http}/**'],
      excludedFiles: TESTS,
      rules: {
        'no-restricted-syntax': [
          'error',
          ...[
            `MemberExpression[object.object.name='db'][property.name=${WRITES}]`,
            "MemberExpression[object.name='db'][property.name=/^\\$(transaction|executeRaw)/]",
          ].map((selector) => ({ selector, message: 'Leave database writes to the domain.' })),
        ],
      },
    },
  ],
}
