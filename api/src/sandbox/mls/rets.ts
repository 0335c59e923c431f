import { escapeUTF8 } from 'entities'
import type { FastifyInstance, FastifyReply } from 'fastify'

import { generateToken } from 'src/lib/crypto'

import { defineSimulator, type SimulatorContext } from '../simulator/defineSimulator'

import { drawHouseView } from './photoHost'
import {
  buildDigestChallenge,
  hasValidDigest,
  hasValidUserAgentDigest,
  readSessionId,
} from './retsLogin'
import { type RetsListing, buildSampleRetsListings } from './sampleListings'

type Query = Record<string, string | undefined>

interface State {
  listings: RetsListing[]
  sessions: string[]
  nonce: string
  /** One search returns at most this many rows. */
  cap: number
  userAgentPassword: string | null
}

// Like many servers, it gives its fields meaningless system names.
const FIELDS = [
  ...['ListingKey', 'ListingId', 'StandardStatus', 'ListPrice', 'UnparsedAddress', 'City'],
  ...['StateOrProvince', 'PostalCode', 'BedroomsTotal', 'BathroomsFull', 'LivingArea'],
  ...['PublicRemarks', 'PrivateRemarks', 'ListOfficeName'],
]
const toSystemName = (field: string): string => `LIST_${FIELDS.indexOf(field) + 1}`

const renderReply = (code: number, text: string, content = ''): string =>
  `<RETS ReplyCode="${code}" ReplyText="${text}">\n${content}</RETS>\n`

function renderCompactTable(columns: string[], rows: unknown[][]): string {
  const line = (tag: string, cells: unknown[]): string =>
    `<${tag}>\t${cells.map((cell) => escapeUTF8(String(cell ?? ''))).join('\t')}\t</${tag}>\n`
  return line('COLUMNS', columns) + rows.map((row) => line('DATA', row)).join('')
}

const METADATA: Record<string, string | undefined> = {
  'METADATA-RESOURCE 0': renderCompactTable(
    ['ResourceID', 'KeyField'],
    [['Property', toSystemName('ListingKey')]]
  ),
  'METADATA-CLASS Property': renderCompactTable(['ClassName'], [['Residential']]),
  'METADATA-TABLE Property:Residential': renderCompactTable(
    ['SystemName', 'StandardName', 'LongName'],
    FIELDS.map((field) => [
      toSystemName(field),
      field === 'ListingKey' ? '' : field,
      `${field} (local)`,
    ])
  ),
}

function search(query: Query, { listings, cap }: State): string {
  if (query.SearchType !== 'Property' || query.Class !== 'Residential')
    return renderReply(20203, 'Unknown class')
  const [, name, least] = /^\((\w+)=(\d+)\+\)$/.exec(query.Query ?? '') ?? []
  if (query.QueryType !== 'DMQL2' || !name) return renderReply(20206, 'Invalid Query Syntax')
  const field = FIELDS.find((known) => toSystemName(known) === name)
  if (!field) return renderReply(20200, 'Unknown Query Field')

  const found = listings.filter((listing) => Number(listing[field]) >= Number(least))
  const start = Number(query.Offset ?? 1) - 1
  const page = found.slice(start, start + Math.min(cap, Number(query.Limit ?? cap)))
  if (page.length === 0) return renderReply(20201, 'No Records Found')
  const table = renderCompactTable(
    FIELDS.map(toSystemName),
    page.map((listing) => FIELDS.map((name) => listing[name]))
  )
  const moreRowsTag = start + page.length < found.length ? '<MAXROWS/>\n' : ''
  return renderReply(
    0,
    'Success',
    `<COUNT Records="${found.length}"/>\n<DELIMITER value="09"/>\n${table}${moreRowsTag}`
  )
}

async function renderPhotos(
  { ID }: Query,
  { listings }: State,
  reply: FastifyReply
): Promise<Buffer | string> {
  const index = listings.findIndex(({ ListingKey }) => ID === `${ListingKey}:*`)
  if (!listings[index]?.photos) return renderReply(20403, 'No Object Found')
  const parts: (Buffer | string)[] = []
  for (let view = 0; view < listings[index].photos; view++) {
    const head = `Content-Type: image/jpeg\r\nContent-ID: ${listings[index].ListingKey}\r\nObject-ID: ${view + 1}`
    parts.push(`--photos\r\n${head}\r\n\r\n`, await drawHouseView(40 + index, view), '\r\n')
  }
  reply.type('multipart/parallel; boundary="photos"')
  return Buffer.concat([...parts, '--photos--\r\n'].map((part) => Buffer.from(part)))
}

const CAPABILITIES = ['Search', 'GetObject', 'GetMetadata', 'Logout']

function addRetsRoutes(app: FastifyInstance, context: SimulatorContext<State>): void {
  app.get<{ Params: { action: string }; Querystring: Query }>(
    '/rets/:action',
    async (request, reply) => {
      const [{ state }, { params, query }] = [context, request]
      reply.type('text/xml')
      if (!request.headers['rets-version']) return reply.code(400).send('RETS-Version is required')
      if (!hasValidDigest(request, state.nonce)) {
        return reply
          .code(401)
          .header('www-authenticate', buildDigestChallenge(state.nonce))
          .send('')
      }
      if (state.userAgentPassword && !hasValidUserAgentDigest(request, state.userAgentPassword)) {
        return renderReply(20037, 'Client authentication failed')
      }
      if (params.action === 'login') {
        const session = generateToken()
        state.sessions.push(session)
        reply.header('set-cookie', `RETS-Session-ID=${session}; Path=/`)
        const urls = CAPABILITIES.map((name) => `${name}=/rets/${name}\n`).join('')
        return renderReply(
          0,
          'Success',
          `<RETS-RESPONSE>\nMemberName=Sandbox\n${urls}</RETS-RESPONSE>\n`
        )
      }

      if (!state.sessions.includes(readSessionId(request)))
        return renderReply(20701, 'Not logged in')
      if (params.action === 'Search') return search(query, state)
      if (params.action === 'GetObject') return renderPhotos(query, state, reply)
      if (params.action === 'GetMetadata') {
        const table = METADATA[`${query.Type} ${query.ID}`]
        return table ? renderReply(0, 'Success', table) : renderReply(20502, 'Invalid Identifier')
      }
      if (params.action !== 'Logout') return reply.code(404).send('')
      state.sessions = state.sessions.filter((session) => session !== readSessionId(request))
      return renderReply(0, 'Logged out')
    }
  )
}

/** Simulates a RETS 1.7.2 server with one class of listings. */
export const retsSimulator = defineSimulator<State>({
  name: 'rets',
  initialState: () => ({
    listings: buildSampleRetsListings(),
    sessions: [],
    nonce: generateToken(),
    cap: 100,
    userAgentPassword: null,
  }),
  routes: addRetsRoutes,
  settings: ({ url }) => ({ SANDBOX_RETS_URL: url }),
  errorBody: (status) => ({ status }),
})
