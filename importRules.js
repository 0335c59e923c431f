// Says which folders may import which. ESLint enforces it, and docs/contribute/architecture.md
// explains it. In each list, a folder may import only the ones before it.

/** Lists the folders of api/src/domain. */
const AREAS = [
  'attention',
  'outbox',
  'email',
  'accounts',
  'templates',
  'consent',
  'contacts',
  'texting',
  'bulkTexts',
  'calendars',
  'properties',
  'showings',
  'feedReader',
  'listings',
  'posts',
  'followUps',
  'sellers',
  'operations',
  'privacy',
  'backups',
]

/** Lists the folders of api/src. */
const API_LAYERS = [
  'lib',
  'providers',
  'domain',
  'sandbox',
  'worker',
  'http',
  'startup',
  'routes',
  'directives',
  'graphql',
  'services',
  'functions',
]

/** Lists the folders of web/src/components. */
const COMPONENTS = [
  'accounts',
  'texting',
  'contacts',
  'bulkTexts',
  'calendars',
  'showings',
  'posts',
  'listings',
  'followUps',
  'sellers',
  'properties',
  'operations',
  'sandbox',
  'today',
]

/** Lists the folders of web/src. */
const WEB_LAYERS = ['lib', 'ui', 'components', 'layouts', 'pages']

/** @typedef {{ target: string | string[], from: string | string[], except?: string[], message: string }} Zone */

/**
 * Forbids each folder to import those after it.
 * @param {string} parent
 * @param {string[]} folders
 * @returns {Zone[]}
 */
const keepOrder = (parent, folders) =>
  folders.slice(0, -1).map((folder, index) => ({
    target: `${parent}/${folder}`,
    from: folders.slice(index + 1).map((later) => `${parent}/${later}`),
    message: `${folder} may import only the folders that come before it in importRules.js.`,
  }))

/**
 * Lets `importers` use an area only through the given files.
 * @param {string} area
 * @param {string[]} files
 * @param {string[]} importers
 * @returns {Zone}
 */
const allowOnly = (area, files, importers) => ({
  target: importers,
  from: `api/src/domain/${area}`,
  except: files,
  message: `Import ${area} through its ${files.join(' or ')}.`,
})

const ENTRY_POINTS = ['http', 'startup', 'routes', 'directives', 'graphql', 'services', 'functions']
  .map((folder) => `api/src/${folder}`)
  .concat('api/src/startServer.ts', 'scripts')

/** @type {Zone[]} */
const zones = [
  ...keepOrder('web/src', WEB_LAYERS),
  ...keepOrder('web/src/components', COMPONENTS),
  ...keepOrder('api/src', API_LAYERS),
  ...keepOrder('api/src/domain', AREAS),
  ...AREAS.flatMap((area) => [
    allowOnly(
      area,
      ['index.ts'],
      AREAS.filter((other) => other !== area).map((other) => `api/src/domain/${other}`)
    ),
    allowOnly(area, ['api.ts'], ENTRY_POINTS),
    allowOnly(area, ['api.ts', 'worker.ts'], ['api/src/worker']),
  ]),
  {
    target: 'api/src/domain/feedReader',
    from: 'api/src/domain',
    except: ['feedReader'],
    message: 'feedReader imports no other area, so that it runs without a database.',
  },
]

module.exports = { AREAS, COMPONENTS, zones }
