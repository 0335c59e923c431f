import type { RawContact, RawContactSource } from './rawContact'
import { type VcardProperty, parseVcardProperties } from './vcardProperties'

/** Detects a vCard file. It ignores NUL bytes so that UTF-16 files match too. */
export const isVcard = (bytes: Buffer): boolean =>
  /^[^,;]*?BEGIN:VCARD/i.test(bytes.toString('latin1', 0, 1024).replaceAll('\0', ''))

const unescapeValue = (value = ''): string =>
  value.replace(/\\(.)/g, (_, character) => (/n/i.test(character) ? ' ' : character))

const getPreference = ({ parameters }: VcardProperty): number =>
  Number(/PREF=(\d+)/.exec(parameters)?.[1] ?? (parameters.includes('PREF') ? 1 : 101))

function toRawContact(line: number, card: VcardProperty[]): RawContact {
  const all = (name: string): VcardProperty[] =>
    card
      .filter((property) => property.name === name)
      .sort((a, b) => getPreference(a) - getPreference(b))
  const value = (name: string): string => all(name)[0]?.value ?? ''
  const parts = (name: string): string[] =>
    [...value(name).matchAll(/((?:\\.|[^;])*)(?:;|$)/g)].map(([, part]) => unescapeValue(part))
  const labels = new Map(all('X-ABLABEL').map(({ group, value }) => [group, value]))

  const [lastName, firstName] = parts('N')
  const shown = unescapeValue(value('FN'))
  return {
    line,
    firstName,
    lastName,
    // A company's card repeats the company name here, and a text must not say "Hi Acme".
    fullName: shown === parts('ORG')[0] ? '' : shown,
    emails: all('EMAIL').map(({ value }) => unescapeValue(value)),
    phones: all('TEL').map(({ value, group, parameters }) => ({
      value: unescapeValue(value),
      label: `${parameters} ${labels.get(group) ?? ''}`,
    })),
  }
}

/** Reads vCard 2.1, 3 and 4. */
export function readVcards(bytes: Buffer): RawContactSource {
  const warnings: string[] = []

  function* entries(): Generator<RawContact> {
    let open: { line: number; card: VcardProperty[] }[] = []
    let previous: VcardProperty | undefined
    function* unfinished(): Generator<RawContact> {
      for (const { line, card } of open.splice(0, 1)) {
        warnings.push(`Line ${line}: This card has no END:VCARD, so part of it may be missing.`)
        yield toRawContact(line, card)
      }
      open = []
    }

    for (const property of parseVcardProperties(bytes)) {
      if (property.name === 'BEGIN') {
        // Version 2.1 nests an assistant's card under AGENT; its numbers are not the contact's.
        if (previous?.name !== 'AGENT' || previous.value) yield* unfinished()
        open.push({ line: property.line, card: [] })
      } else if (property.name === 'END') {
        const closed = open.pop()
        if (closed && open.length === 0) yield toRawContact(closed.line, closed.card)
      } else if (open.length > 0) {
        open[open.length - 1].card.push(property)
      } else if (property.name === 'TEL' || property.name === 'EMAIL') {
        warnings.push(`Line ${property.line}: This ${property.name} is outside any card. Skipped.`)
      }
      previous = property
    }
    yield* unfinished()
  }
  return { entries: entries(), warnings: () => warnings }
}
