import { progress } from './progress.mjs'
import { runQuietly, tool } from './run.mjs'
import { whenChanged } from './stamps.mjs'

/**
 * Generates Redwood's types for routes, cells and GraphQL, and the schema that web tests read.
 * @returns {Promise<void>}
 */
export const generateTypes = () =>
  whenChanged(
    { name: 'types', sources: ['api/src', 'web/src'], product: '.redwood/schema.graphql' },
    () => {
      progress('Generating types')
      return runQuietly('Generating types', tool('rw-gen'), [])
    }
  )
