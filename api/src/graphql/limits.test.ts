import { getNamedType, getNullableType, isListType, isObjectType } from 'graphql'
import { allOperations, readSchema } from 'test/access/operations'
import { createAdmin, useDatabase } from 'test/database'
import { graphqlResult } from 'test/graphql'
import { call } from 'test/http'

import { handler } from 'src/functions/graphql'
import { MAX_PAGE_SIZE } from 'src/lib/paging'

useDatabase()

const getError = async (query: string, variables = {}) =>
  (await graphqlResult(await createAdmin(), query, variables)).errors?.[0].message

const ask = (body: object) => call((request) => handler(request, {} as never), { body })

const nested = (field: string, levels: number) =>
  `${`${field} { `.repeat(levels)} id ${'}'.repeat(levels)}`

const TOO_MANY = /more than 25,000 records/

it.each([
  ['too deep', `{ post(id: "a") { ${nested('siblings', 10)} } }`, /depth limit of 10/],
  ['with many aliases', `{ ${[...Array(31).keys()].map((i) => `a${i}: me { id }`)} }`, /Aliases/],
  ['too long', `{ ${'attentionCount '.repeat(5000)} }`, /Token limit/],
  ['of lists in lists', `{ post(id: "a") { ${nested('siblings', 5)} } }`, TOO_MANY],
  ['of pages in pages', '{ feeds(first: 200) { nodes { runs(first: 200) { id } } } }', TOO_MANY],
  [
    'whose size is in a default and a fragment',
    'query ($n: Int = 200) { feeds(first: $n) { ...F } } fragment F on FeedPage { nodes { ... on Feed { runs(first: $n) { id } } } }',
    TOO_MANY,
  ],
  [
    'that goes round the schema',
    `{ __schema { types { ${'fields { type { '.repeat(4)} name ${'} }'.repeat(4)} } } }`,
    /introspection depth/,
  ],
])('refuses a query %s', async (_kind, query, message) => {
  const answer = await ask({ query })
  expect(answer.body.errors[0].message).toMatch(message)
  expect(answer.status).toBeLessThan(500)
})

it('weighs a query by the sizes that it asks for this time', async () => {
  const query = 'query ($n: Int) { feeds(first: 200) { nodes { runs(first: $n) { id } } } }'
  expect(await getError(query, { n: 100 })).toBeUndefined()
  expect(await getError(query, { n: 200 })).toMatch(TOO_MANY)
})

it('refuses an overlong list wherever it is in the variables', async () => {
  const query =
    'query ($to: AudienceInput!) { bulkPreview(wording: "Hi", audience: $to) { __typename } }'
  const contactIds = Array(10_001).fill('a')
  expect(await getError(query, { to: { contactIds } })).toBe(
    'contactIds: List at most 10,000 entries.'
  )
})

it('takes one operation in a request', async () => {
  const body = [{ query: '{ __typename }' }, { query: '{ __typename }' }]
  const answer = await ask(body)
  expect(answer).toMatchObject({
    status: 400,
    body: { errors: [{ message: expect.stringMatching(/Batching/) }] },
  })
})

it('refuses a page size out of range in every paged query', async () => {
  const admin = await createAdmin()
  const paged = (await allOperations()).filter(({ document }) => document.includes('$first:'))
  expect(paged.length).toBeGreaterThan(10)
  for (const { name, document, variables } of paged) {
    for (const first of [0, MAX_PAGE_SIZE + 1]) {
      const shallow = document.replace(/\{ __typename.*/s, '{ __typename } }')
      const { errors } = await graphqlResult(admin, shallow, { ...variables(admin.id), first })
      // Some first look for the record that the list belongs to.
      expect(`${name} ${errors?.[0].message}`).toMatch(/first: Use 1 to 200|No such/)
    }
  }
})

/** Lists of records that have no pages, by what keeps them short. */
const BOUNDED = {
  'a fixed set of kinds': `Query.crms Query.postCounts Query.textTemplates Mutation.tryCrms
    AttentionItem.actions BulkPreview.skipped BulkText.skipped DeliveryReport.errors
    DeliveryReport.speeds FeedMapping.fields SellerReportContent.networks ListingFunnel.networks
    TextTemplate.placeholders Query.setupChecks SetupCheck.addresses`,
  'a limit on adding to them': `Query.apiKeys Query.followUpRules Query.savedReplies Query.planTour
    Mutation.bookTour FeedMapping.columns FeedMapping.statuses FollowUpRule.laterSteps Listing.photos
    Message.attachments OpenHouse.visitors Property.dateOverrides`,
  'a limit on reading them': `Query.openHouses Query.feedbackOn Query.funnels Feed.offices
    CalendarSettings.freeDays FeedMapping.preview Listing.changes SellerReportContent.weeks
    SellerReportContent.feedback Trace.steps AuditEntry.subjects`,
  'a limit on the dates':
    'Query.availableSlots DeliveryReport.days Agenda.showings Agenda.outsideEvents',
  'the length of one text': 'PostWordingPreview.concerns Post.concerns PostTextCheck.concerns',
  'what happened to one record': 'Message.history Post.attempts Showing.timeline',
  'the team and the accounts that it connects': `Query.agents Query.invitations Query.socialAccounts
    Query.textSenders CalendarSettings.connections CalendarConnection.calendars Post.siblings
    SocialConnection.connected SocialConnection.choices SetupCheck.findings Incident.deliveries`,
}

it('has no unpaged list of records but those that something keeps short', async () => {
  const types = Object.values((await readSchema()).getTypeMap()).filter(isObjectType)
  const unpaged = types
    .filter(({ name }) => !/^__|Page$/.test(name))
    .flatMap((type) =>
      Object.values(type.getFields())
        .filter((field) => isListType(getNullableType(field.type)))
        .filter((field) => isObjectType(getNamedType(field.type)))
        .filter((field) => !field.args.some(({ name }) => name === 'first'))
        .map((field) => `${type.name}.${field.name}`)
    )
    .filter((name) => !/sandbox|simulat/i.test(name))
  const bounded = Object.values(BOUNDED).flatMap((names) => names.split(/\s+/))
  expect(unpaged.filter((name) => !bounded.includes(name))).toEqual([])
})
