const EDGES = ['functions', 'graphql', 'services', 'tasks', 'routes', 'server', 'directives']
const TESTS = ['**/*.test.*', '**/*.spec.*', 'api/test/**', 'web/e2e/**']

/**
 * Imports run one way: edges -> domain -> providers -> lib.
 * @param {string} folder
 * @param {string[]} forbidden
 * @returns {import('eslint').Linter.ConfigOverride}
 */
const layer = (folder, forbidden) => ({
  files: [`api/src/${folder}/**`],
  excludedFiles: TESTS,
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            group: [...EDGES, 'sandbox', ...forbidden].map((name) => `src/${name}`),
            message: 'Imports run one way: see docs/architecture.md.',
          },
          { group: ['@redwoodjs/*'], message: 'Only the edges know the framework.' },
          { group: ['../../*'], message: 'Import from src/, where the direction can be checked.' },
        ],
      },
    ],
  },
})

module.exports = {
  root: true,
  extends: '@redwoodjs/eslint-config',
  ignorePatterns: ['dist', '**/types/graphql.d.ts', 'test-results'],
  rules: { 'no-console': 'error', '@redwoodjs/process-env-computed': 'off' },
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
    layer('lib', ['domain', 'providers']),
    layer('providers', ['domain']),
    layer('domain', []),
    layer(
      'domain/messaging',
      ['scheduling', 'followUps', 'listings', 'publishing'].map((area) => `domain/${area}`)
    ),
  ],
}
