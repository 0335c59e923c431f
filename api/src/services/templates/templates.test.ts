import { createAdmin, createAgent, useDatabase } from 'test/database'
import { graphql } from 'test/graphql'

import { previewTemplate } from 'src/domain/templates/previewTemplate'
import { listTemplates, defineTemplate, renderTemplate } from 'src/domain/templates/templates'
import { db } from 'src/lib/db'
import 'src/worker/registry'

useDatabase()

const builtIn = listTemplates()
const greeting = defineTemplate({
  name: 'greeting',
  label: 'Greeting',
  group: 'Tests',
  defaultText: 'Hi {{ name }}.',
  placeholders: { name: 'Avery', link: 'https://example.com/s/1' },
})

const save = (as, text) =>
  graphql(
    as,
    'mutation ($wording: String!) { saveTemplate(name: "greeting", wording: $wording) { edited } }',
    { wording: text }
  )
const render = (name = 'Ana') => renderTemplate(db, greeting, { name, link: null })
const problemWith = async (text) => (await previewTemplate(text, greeting.placeholders))['problem']

it('has only built-in templates that are valid and GSM-7 in every branch', async () => {
  expect(builtIn.length).toBeGreaterThan(0)
  for (const { name, defaultText, placeholders } of builtIn) {
    const everyBranch = defaultText.replace(/\{%.*?%\}/gs, '')
    for (const text of [defaultText, everyBranch]) {
      expect([name, await previewTemplate(text, placeholders)]).toMatchObject([
        name,
        { encoding: 'GSM-7' },
      ])
    }
  }
})

it('uses an admin’s edit until it is reset, and lets agents only read it', async () => {
  const [admin, agent] = [await createAdmin(), await createAgent()]
  await save(admin, 'Hello {{ name | upcase }}{% if link %}: {{ link }}{% endif %}')
  expect(await render()).toBe('Hello ANA')

  const { textTemplates } = await graphql(agent, '{ textTemplates { example } }')
  expect(textTemplates).toContainEqual({ example: 'Hello AVERY: https://example.com/s/1' })
  const reset = 'mutation { resetTemplate(name: "greeting") { edited } }'
  await expect(save(agent, 'Hey')).rejects.toMatchObject({ code: 'FORBIDDEN' })
  await expect(graphql(agent, reset)).rejects.toMatchObject({ code: 'FORBIDDEN' })

  await graphql(admin, reset)
  expect(await render()).toBe('Hi Ana.')
})

it('refuses an unknown placeholder on saving, and keeps the previous template', async () => {
  await expect(save(await createAdmin(), 'Hi {{ nmae }}')).rejects.toThrow(
    'There is no placeholder {{ nmae }}. Use one of: name, link.'
  )
  expect(await render()).toBe('Hi Ana.')
})

it.each([
  ['{% unless name %}{{ hidden }}{% endunless %}Hi', 'no placeholder {{ hidden }}'],
  ['{{ name | default: other }}', 'no placeholder {{ other }}'],
  ['Hi {name}', 'not a placeholder'],
  ['Hi {{ name link }}', 'not a placeholder'],
  ['Hi {{ name', 'not complete'],
  ['{% if name %}Hi', 'not complete'],
  ['{% for i in (1..999999999) %}x{% endfor %}', '{% for %} cannot be used'],
  ['{%- include "other" -%}', '{% include %} cannot be used'],
  ['{% if (1..999999999) contains 5 %}x{% endif %}', 'one name'],
  ['{{ name.constructor }}', 'one name'],
  ['{{ name | append: name }}', 'filter "append"'],
  ['{{ link }}'.repeat(100), 'Filled in'],
  ['x'.repeat(1601), 'at most 1,600'],
  [' ', 'Write the text'],
  ['Reply YES to confirm', 'reply YES'],
  ['Text us back with the word "cancel".', 'reply CANCEL'],
  ['Reply C to confirm or cancel to drop it', 'reply CANCEL'],
  ['Coming? Answer no or yes.', 'reply YES'],
  ['Hi{% unless name %}, reply yes{% endunless %}', 'reply YES'],
])('refuses %.60s', async (text, reason) => {
  expect(await problemWith(text)).toContain(reason)
})

it.each([
  'Reply R to move or cancel.',
  'To cancel, open {{ link }}. Reply STOP to opt out.',
  'Yes, {{ name | default: "friend (or guest)." }}, it is on.',
])('accepts %s', async (text) => {
  expect(await problemWith(text)).toBeUndefined()
})

it("never interprets a client's text", async () => {
  const name = '{{ link }} {% include "x" %} $& <b>'
  expect(await render(name)).toBe(`Hi ${name}.`)
})

it('uses the built-in template when an edit renders as empty', async () => {
  await save(await createAdmin(), '{{ link }}')
  expect(await render()).toBe('Hi Ana.')
})

it('names the characters that make a text cost more', async () => {
  const query =
    '{ templatePreview(name: "greeting", wording: "It’s on") { encoding segments costlyCharacters } }'
  expect((await graphql(await createAgent(), query)).templatePreview).toEqual({
    encoding: 'UCS-2',
    segments: 1,
    costlyCharacters: ['’'],
  })
})
