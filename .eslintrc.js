const { zones } = require('./importRules')

const TESTS = ['**/*.test.*', '**/*.spec.*', '**/*.fixtures.*', 'api/test/**', 'web/e2e/**']
const WRITES = '/^(create|update|upsert|delete)(Many(AndReturn)?)?$/'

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
      files: ['*.cjs', '*.mjs', '*.js', 'bench/**', 'chaos/**', 'scripts/**', ...TESTS],
      env: { node: true, es2022: true },
      rules: { 'no-console': 'off' },
    },
    { files: ['api/test/**'], env: { jest: true } },
    {
      files: ['api/src/**', 'web/src/**', 'scripts/**'],
      excludedFiles: TESTS,
      settings: {
        'import/parsers': { '@typescript-eslint/parser': ['.ts', '.tsx'] },
        'import/resolver': require.resolve('./bin/lib/importResolver.cjs'),
      },
      rules: {
        // The SCC option reads each file from disk, so it would miss an editor's unsaved changes.
        'import/no-cycle': ['error', { disableScc: true }],
        'import/no-restricted-paths': ['error', { basePath: __dirname, zones }],
      },
    },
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
