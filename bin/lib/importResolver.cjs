// Resolves the project's own imports for ESLint as Redwood does: `src/` starts at the importer's
// side, and a folder stands for its index file or for the file of the same name.
const fs = require('node:fs')
const path = require('node:path')

const ROOT = path.join(__dirname, '../..')

exports.interfaceVersion = 2

/** @type {(source: string, importer: string) => { found: boolean, path?: string }} */
exports.resolve = (source, importer) => {
  const side = path.relative(ROOT, importer).startsWith('web') ? 'web' : 'api'
  const base = source.startsWith('.')
    ? path.join(path.dirname(importer), source)
    : path.join(ROOT, source.replace(/^src\//, `${side}/src/`))
  const file = [base, `${base}/index`, `${base}/${path.basename(base)}`]
    .flatMap((name) => [`${name}.ts`, `${name}.tsx`])
    .find((name) => fs.existsSync(name))
  return { found: Boolean(file), path: file }
}
