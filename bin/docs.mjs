// npm run docs: writes the manual's generated pages.
import fs from 'node:fs'
import path from 'node:path'

import { ROOT } from './lib/project.mjs'
import { formatReferences } from './lib/references.mjs'

for (const [page, text] of Object.entries(formatReferences())) {
  fs.writeFileSync(path.join(ROOT, page), text)
  console.log(`Wrote ${page}.`)
}
