import assert from 'node:assert/strict'
import fs from 'node:fs'
import path from 'node:path'
import { test } from 'node:test'

import { ESLint } from 'eslint'

import { AREAS, COMPONENTS } from '../importRules.js'

import { ROOT } from './lib/project.mjs'

const eslint = new ESLint({ cwd: ROOT })

/** Lints `code` as if it were the content of `file`, and returns the rules that it breaks. */
async function findBrokenRules(file, code) {
  const [{ messages }] = await eslint.lintText(code, { filePath: path.join(ROOT, file) })
  return messages.map(({ ruleId }) => ruleId).filter((rule) => /restricted|cycle/.test(rule))
}

const importFrom = (source) => `import { name } from '${source}'\nname()\n`

const listFolders = (parent) => fs.readdirSync(path.join(ROOT, parent)).sort()

test('every area and component folder has a place in the order', () => {
  assert.deepEqual(listFolders('api/src/domain'), AREAS.toSorted())
  assert.deepEqual(listFolders('web/src/components'), COMPONENTS.toSorted())
})

for (const [file, source] of [
  ['api/src/domain/showings/new.ts', 'src/domain/texting'],
  ['api/src/services/new/new.ts', 'src/domain/texting/api'],
  ['api/src/worker/new.ts', 'src/domain/texting/worker'],
  ['api/src/sandbox/new.ts', 'src/domain/texting/jobs'],
  ['web/src/components/today/New.tsx', 'src/ui/Button'],
]) {
  test(`${file} may import ${source}`, async () => {
    assert.deepEqual(await findBrokenRules(file, importFrom(source)), [])
  })
}

for (const [file, source] of [
  ['api/src/domain/texting/new.ts', 'src/domain/showings'],
  ['api/src/domain/showings/new.ts', 'src/domain/texting/jobs'],
  ['api/src/domain/showings/new.ts', '../texting/api'],
  ['api/src/domain/feedReader/new.ts', 'src/domain/attention'],
  ['api/src/services/new/new.ts', 'src/domain/texting'],
  ['scripts/new.ts', 'api/src/domain/texting/jobs'],
  ['api/src/lib/new.ts', 'src/providers/failure'],
  ['api/src/http/new.ts', 'src/routes'],
  ['api/src/sandbox/new.ts', 'src/http/endpoint'],
  ['web/src/ui/New.tsx', 'src/components/posts/labels'],
  ['web/src/components/accounts/New.tsx', 'src/components/posts/PostsCell'],
]) {
  test(`${file} may not import ${source}`, async () => {
    assert.deepEqual(await findBrokenRules(file, importFrom(source)), [
      'import/no-restricted-paths',
    ])
  })
}

test('two files may not import each other', async () => {
  const broken = await findBrokenRules('api/src/lib/settings.ts', importFrom('./db'))
  assert.deepEqual(broken, ['import/no-cycle'])
})

test('a service may read the database but not write to it', async () => {
  const file = 'api/src/services/new/new.ts'
  assert.deepEqual(await findBrokenRules(file, 'db.user.findMany()\n'), [])
  assert.deepEqual(await findBrokenRules(file, 'db.user.deleteMany()\n'), ['no-restricted-syntax'])
})
