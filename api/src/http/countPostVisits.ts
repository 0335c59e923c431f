import type { FastifyInstance } from 'fastify'

import { countPostVisit } from 'src/domain/sellers/api'
import { logger } from 'src/lib/logger'

import { normalizeIpAddress } from './ipAddress'

const FROM_A_POST = /^\/(?:book|homes)\/([\w-]+)\?(?:.*&)?p=(\w+)/

/** Counts a visit after the response is sent, so that counting cannot slow or break a page. */
export function countPostVisits(app: FastifyInstance): void {
  app.addHook('onResponse', ({ method, url, headers, ip }, _reply, done) => {
    const [, pageId, code] = (method === 'GET' && FROM_A_POST.exec(url)) || []
    const isPrefetch = headers['sec-purpose'] ?? headers.purpose ?? headers['x-purpose']
    if (code && !isPrefetch) {
      countPostVisit({
        code,
        pageId,
        address: normalizeIpAddress(ip),
        userAgent: headers['user-agent'],
      }).catch((err) => logger.warn({ err }, 'Could not count a visit'))
    }
    done()
  })
}
