import type { FastifyInstance, FastifyRequest } from 'fastify'

import { generateToken } from 'src/lib/crypto'

import { defineSimulator, type SimulatorContext } from '../simulator/defineSimulator'

import { RESO_LOGIN } from './settings'

export type ResoListing = Record<string, unknown> & { ListingKey: string }
type Query = Record<string, string | undefined>

interface State {
  listings: ResoListing[]
  tokens: string[]
  pageSize: number
  /** Older servers give no links, and not all can expand. */
  givesLinks: boolean
  expandable: string[]
}

const NAVIGATION_PROPERTIES = ['Media', 'OpenHouse']

const odataError = (status: number, message = 'Request failed'): object => ({
  error: { code: String(status), message },
})

class ResoApiError extends Error {
  constructor(
    readonly status: number,
    message: string
  ) {
    super(message)
  }
}

/** Parses comparisons joined by "and", or by "or" inside one pair of parentheses. */
function parseFilter(expression?: string): (record: Record<string, unknown>) => boolean {
  const comparison = (text: string): ((record: Record<string, unknown>) => boolean) => {
    const [, field, quoted] = /^(\w+) eq '((?:[^']|'')*)'$/.exec(text) ?? []
    if (field) return (record) => record[field] === quoted.replaceAll("''", "'")
    const [, stamp, since] = /^(\w+) ge (\d{4}-\S+Z)$/.exec(text) ?? []
    if (stamp) return (record) => Date.parse(String(record[stamp])) >= Date.parse(since)
    throw new ResoApiError(400, `The filter cannot be parsed at: ${text}`)
  }
  const clauses = (expression?.split(' and ') ?? []).map((clause) =>
    clause
      .replace(/^\((.*)\)$/, '$1')
      .split(' or ')
      .map(comparison)
  )
  return (record) => clauses.every((options) => options.some((test) => test(record)))
}

function buildPage(
  records: Record<string, unknown>[],
  request: FastifyRequest,
  { state, url }: SimulatorContext<State>
): object {
  const { $filter, $orderby, $select, $expand, $top, $skip } = request.query as Query
  if (request.url.includes('+')) throw new ResoApiError(400, 'A plus is not a space.')
  const expanded = $expand?.split(',') ?? []
  if (expanded.some((name) => !state.expandable.includes(name))) {
    throw new ResoApiError(501, `Cannot expand ${$expand}.`)
  }
  const found = records.filter(parseFilter($filter))
  if ($orderby) found.sort((a, b) => String(a[$orderby]).localeCompare(String(b[$orderby])))

  const [start, top] = [Number($skip ?? 0), Number($top ?? Infinity)]
  const size = Math.min(state.pageSize, top)
  const isSent = (field: string): boolean =>
    NAVIGATION_PROPERTIES.includes(field)
      ? expanded.includes(field)
      : ($select?.split(',').includes(field) ?? true)
  const value = found
    .slice(start, start + size)
    .map((record) => Object.fromEntries(Object.entries(record).filter(([field]) => isSent(field))))

  // As OData has it, $top limits the whole chain of links.
  const path = request.url.replace(/&?(\$|%24)(top|skip)=\d+/g, '')
  const next = `${url}${path}&$skip=${start + size}${$top ? `&$top=${top - size}` : ''}`
  const hasMore = state.givesLinks && start + size < found.length && top > size
  return {
    '@odata.context': `${url}/odata/$metadata`,
    value,
    ...(hasMore && { '@odata.nextLink': next }),
  }
}

function addResoRoutes(app: FastifyInstance, context: SimulatorContext<State>): void {
  app.post<{ Body: URLSearchParams }>('/oauth/token', async ({ body }, reply) => {
    const isKnown =
      body.get('grant_type') === 'client_credentials' &&
      body.get('client_id') === RESO_LOGIN.clientId &&
      body.get('client_secret') === RESO_LOGIN.clientSecret
    if (!isKnown) return reply.code(400).send({ error: 'invalid_client' })
    context.state.tokens = [...context.state.tokens.slice(-20), generateToken()]
    return { access_token: context.state.tokens.at(-1), token_type: 'Bearer', expires_in: 3600 }
  })

  app.get<{ Params: { resource: string } }>('/odata/:resource', async (request, reply) => {
    const { listings, tokens } = context.state
    const token = request.headers.authorization?.replace(/^Bearer /, '') ?? ''
    try {
      if (![RESO_LOGIN.token, ...tokens].includes(token))
        throw new ResoApiError(401, 'Invalid token.')
      if (request.params.resource === 'Property') return buildPage(listings, request, context)
      if (request.params.resource !== 'Media') throw new ResoApiError(404, 'No such resource.')
      const media = listings.flatMap(({ ListingKey, Media }) =>
        (Media as object[]).map((item) => ({ ...item, ResourceRecordKey: ListingKey }))
      )
      return buildPage(media, request, context)
    } catch (error) {
      if (!(error instanceof ResoApiError)) throw error
      return reply.code(error.status).send(odataError(error.status, error.message))
    }
  })

  app.post<{ Body: ResoListing[] }>('/_sandbox/listings', async ({ body }) => {
    const { listings } = context.state
    for (const fields of body) {
      const known = listings.find(({ ListingKey }) => ListingKey === fields.ListingKey)
      const stamped = { ModificationTimestamp: new Date().toISOString(), ...fields }
      if (known) Object.assign(known, stamped)
      else listings.push({ Media: [], ...stamped })
    }
    return {}
  })
}

/** Simulates a RESO Web API server with Property and Media. */
export const resoSimulator = defineSimulator<State>({
  name: 'reso',
  initialState: () => ({
    listings: [],
    tokens: [],
    pageSize: 100,
    givesLinks: true,
    expandable: NAVIGATION_PROPERTIES,
  }),
  routes: addResoRoutes,
  settings: ({ url }) => ({ SANDBOX_RESO_URL: url }),
  errorBody: odataError,
})
