import { PostEvent } from '@prisma/client'
import fc from 'fast-check'

import { escapeLinkedInText } from 'src/providers/social/linkedinText'
import { NETWORKS } from 'src/providers/social/provider'
import { measureXLength } from 'src/providers/social/xTextLength'
import { countWeightedLength } from 'src/sandbox/x/text'

import { getBuiltInPostTemplates } from './builtInTemplates'
import { composePostText, findNetworkTextProblem } from './composePostText'
import { findFairHousingPhrases } from './fairHousing'
import { buildPostValues } from './placeholderValues'
import { previewPostTemplate } from './postTemplates'

const LINK = 'https://showings.example.com/book/0b0e7c1e-52f5-4a4c-9d0c-0d6f3a1b2c3d?p=0123456789ab'

const HOME = {
  status: 'active',
  price: 485_000,
  streetAddress: '12 Sample Lane',
  mayShowAddress: true,
  city: 'Round Rock',
  state: 'TX',
  timeZone: 'America/Chicago',
  bedrooms: 3,
  bathrooms: 2.5,
  livingArea: 1850,
  features: ['waterfront', 'pool'],
  schoolDistrict: 'Example ISD',
  description: 'A bright home with a shaded porch.',
  openHouseStartsAt: new Date('2027-01-09T19:00:00Z'),
}

function write(network, event, facts = {}, template = getBuiltInPostTemplates(network, event)[0]) {
  const listing = { ...HOME, ...facts } as never
  const subject = {
    listing,
    event,
    previousPrice: 499_000,
    agent: 'Morgan Example',
    brokerage: 'Sample Realty',
  }
  return composePostText(network, event, template, buildPostValues(subject, LINK))
}

it('writes a listing with its features, link, brokerage and hashtags', async () => {
  expect(await write('facebook', 'new')).toBe(
    [
      'Just listed: 12 Sample Lane, Round Rock, TX\n$485,000\n3 bed · 2.5 bath · 1,850 sq ft',
      'A bright home with a shaded porch.',
      '✓ Waterfront\n✓ Pool\n✓ School district: Example ISD',
      `Book a showing: ${LINK}\nListed by Morgan Example, Sample Realty`,
      '#JustListed #RoundRockRealEstate #Waterfront #PoolHome',
    ].join('\n\n')
  )
})

it('leaves no gaps for what a listing lacks', async () => {
  const bare = {
    bedrooms: null,
    bathrooms: null,
    livingArea: null,
    features: [],
    schoolDistrict: null,
    description: null,
  }
  expect(await write('facebook', 'new', bare)).toMatch(
    /^Just listed: .*\n\$485,000\n\nBook a showing/
  )
})

describe.each(NETWORKS)('every built-in template for %s', (network) => {
  const templates = Object.values(PostEvent).flatMap((event) =>
    getBuiltInPostTemplates(network, event).map((template) => ({ event, template }))
  )

  it('can be saved, fits, keeps a hidden address hidden and describes a rental as a rental', async () => {
    const description = 'Welcome to 12 Sample Lane. It has a porch.'
    for (const { event, template } of templates) {
      await previewPostTemplate({ network, event }, template, 'wording')
      const text = await write(
        network,
        event,
        { mayShowAddress: false, isRental: true, price: 2400, description },
        template
      )
      expect(await findNetworkTextProblem(network, text)).toBeNull()
      expect(findFairHousingPhrases(text)).toEqual([])
      expect(text).toContain(LINK)
      expect(text).toContain('Sample Realty')
      expect(text).not.toMatch(/Sample Lane|sold|owner|just listed|RealEstate|\$2,400(?!\/month)/i)
    }
  })
})

it('falls back to a shorter text on X, keeping the price, link and brokerage', () =>
  fc.assert(
    fc.asyncProperty(
      fc.nat(120),
      fc.nat(120),
      fc.constantFrom('a', '家', '🏡'),
      async (street, district, letter) => {
        const text = await write('x', 'new', {
          streetAddress: letter.repeat(street),
          schoolDistrict: letter.repeat(district),
        })
        expect(countWeightedLength(text)).toBeLessThanOrEqual(280)
        for (const kept of ['$485,000', LINK, 'Sample Realty']) expect(text).toContain(kept)
      }
    )
  ))

it.each([
  [`See ${LINK}`, 4 + 23],
  ['See example.com today', 4 + 23 + 6],
  ['🏡👨‍👩‍👧‍👦🇺🇸', 6],
  ['🫶🏽', 2],
  ['a\n\n\nb', 5],
  ['• … — 家', 2 + 1 + 2 + 1 + 1 + 1 + 2],
  ['cafe\u0301', 4],
  [`🏡 New!\n\nexample.com\n\n${LINK}`, 2 + 5 + 2 + 23 + 2 + 23],
])('counts %j as X does', async (text, length) => {
  expect([await measureXLength(text), countWeightedLength(text)]).toEqual([length, length])
})

it('escapes what LinkedIn reserves, except real hashtags', () => {
  expect(escapeLinkedInText('(512) Apt #4 a_b @x C:\\ #Pool')).toBe(
    '\\(512\\) Apt \\#4 a\\_b \\@x C:\\\\ #Pool'
  )
})

it("enforces Instagram's limits", async () => {
  expect(await findNetworkTextProblem('instagram', '#home '.repeat(30))).toBeNull()
  expect(await findNetworkTextProblem('instagram', '#home '.repeat(31))).toMatch(/30 hashtags/)
  expect(await findNetworkTextProblem('instagram', '@agent '.repeat(21))).toMatch(/20 mentions/)
  expect(await findNetworkTextProblem('instagram', 'a'.repeat(2201))).toMatch(/allows 2200/)
})

it("names the brokerage when a template does not, and leaves a listing's braces alone", async () => {
  expect(await write('x', 'new', { city: '{{ link }}' }, '{{ city }}')).toBe(
    '{{ link }}\nSample Realty'
  )
})

it.each([
  'No kids',
  'ADULTS ONLY',
  'perfect for a growing family',
  'ideal for singles',
  'family-friendly',
  'Christian neighborhood',
  'steps from the church',
  'no Section 8',
  'no wheelchairs',
  'female preferred',
  'English speaking only',
  'safe neighborhood',
  'empty\nnesters',
])('flags %j', (phrase) => {
  const found = findFairHousingPhrases(`🏡 Nice, ${phrase}, call.`)
  expect(found).toMatchObject([{ phrase, start: 9, end: 9 + phrase.length }])
})

it.each([
  'Large family room and a walk-in closet',
  'A single-family neighborhood home',
  'Great for family gatherings',
  'White kitchen, black appliances, mature trees',
  '12 Christian Street, near Church Road',
  'Mother-in-law suite and master bedroom',
  'Wheelchair accessible; walking distance to shops',
  'No smoking, no pets. Section 8 welcome',
  "Kids' playroom and an exclusive listing",
  'Tankless heater preferred by chefs',
])('does not flag %j', (text) => expect(findFairHousingPhrases(text)).toEqual([]))
