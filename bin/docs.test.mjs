import assert from 'node:assert/strict'
import fs from 'node:fs'
import path from 'node:path'
import { test } from 'node:test'

import { ROOT } from './lib/project.mjs'
import { formatReferences } from './lib/references.mjs'
import { listSourceFiles } from './lib/stamps.mjs'

/** The system, the test tools or Porchlight itself set these, so an operator does not. */
const NOT_FOR_OPERATORS =
  /^(PATH|TERM|USER|SUDO_USER|INIT_CWD|NODE_ENV|MALLOC_.+|FONTCONFIG_FILE|CI|CHROMIUM_PATH|PAGES_DEV_SERVER|LOGS_REACH_TERMINAL|SANDBOX_.+_URL|TWILIO_SIMULATOR_URL)$/

const read = (file) => fs.readFileSync(path.join(ROOT, file), 'utf8')
const findAll = (text, pattern) => [...text.matchAll(pattern)].map(([, ...groups]) => groups)

const sources = ['api/src', 'bin/lib', 'scripts'].flatMap(listSourceFiles).map(read)
const documented = new Map(findAll(read('.env.example'), /^# ([A-Z_]+)=(.*)/gm))

/** Pairs of a setting's name and the code of its schema, with its file's constants filled in. */
const declared = sources.flatMap((source) => {
  const constants = new Map(findAll(source, /\bconst ([A-Z_]+) = (.+)/g))
  return findAll(source, /\bdefineSettings\(\{(.*\}\)$|[^]*?^\}\))/gm)
    .flatMap(([shape]) => findAll(shape, /\b([A-Z_]+): ([^]*?)(?=^ {2}[A-Z_]+: |$(?![^]))/gm))
    .map(([name, schema]) => [name, schema.replace(/[A-Z_]+/g, (it) => constants.get(it) ?? it)])
})

test('the generated pages are up to date', () => {
  for (const [page, text] of Object.entries(formatReferences())) {
    assert.ok(read(page) === text, `${page} is out of date. Run npm run docs.`)
  }
})

test('.env.example lists exactly the settings that the code reads', () => {
  const readDirectly = findAll(sources.join(), /(?:process\.env\.|[sS]etting\(')([A-Z_]+)\b/g)
  const names = new Set([...declared, ...readDirectly].map(([name]) => name))
  assert.deepEqual(
    [...documented.keys()].sort(),
    [...names].filter((name) => !NOT_FOR_OPERATORS.test(name)).sort()
  )
})

test('.env.example shows the defaults that the code declares', () => {
  for (const [name, schema] of declared.filter(([name]) => documented.has(name))) {
    const [, value = ''] = /(?:\.default|^\w*[dD]ays\w*)\('?([^')]*?)'?(?:\)|, )/.exec(schema) ?? []
    assert.equal(`${name}=${documented.get(name)}`, `${name}=${value.replaceAll('_', '')}`)
  }
})

const pages = ['README.md', ...listSourceFiles('docs').filter((file) => file.endsWith('.md'))]

const readProse = (page) => read(page).replace(/^ *```[^]*?^ *```/gm, '')

// GitHub makes a heading's anchor this way.
const listAnchors = (page) =>
  [...readProse(page).matchAll(/^#+ (.+)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-')
  )

const links = pages.flatMap((page) =>
  [...readProse(page).matchAll(/(?:\]\(|<img src=")([^)"\s]+)/g)]
    .map(([, target]) => target)
    .filter((target) => !/^\w+:/.test(target))
    .map((target) => {
      const [file, anchor] = target.split('#')
      return { page, file: file ? path.join(path.dirname(page), file) : page, anchor }
    })
)

test('every relative link and image in the manual leads to a file and heading that exist', () => {
  assert.ok(links.some(({ anchor }) => anchor))
  const isBroken = ({ file, anchor }) =>
    !fs.existsSync(path.join(ROOT, file)) || (anchor && !listAnchors(file).includes(anchor))
  assert.deepEqual(links.filter(isBroken), [])
})

test('every image is used by a page', () => {
  const used = links.map(({ file }) => file)
  const unused = listSourceFiles('docs/images').filter((image) => !used.includes(image))
  assert.deepEqual(unused, [])
})
