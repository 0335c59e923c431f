import { Readable } from 'node:stream'

import type { FastifyPluginAsync } from 'fastify'

import {
  contactFileTooLarge,
  countImportOutcome,
  MAX_CONTACT_FILE_BYTES,
  planContactImport,
  readContactFile,
  saveContactImport,
  streamConsentRows,
  streamContactRows,
  toCsvStream,
} from 'src/domain/contacts/api'
import { requireRouteActor } from 'src/http/identifyCaller'
import { db } from 'src/lib/db'

const MAX_CONTACTS_SHOWN = 50

export const contactRoutes: FastifyPluginAsync = async (app) => {
  app.removeAllContentTypeParsers()
  app.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, body, done) => done(null, body))

  // The preview stores nothing, so the browser sends the file a second time to save it.
  for (const step of ['preview', 'save']) {
    app.post<{ Body?: Buffer }>(
      `/contact-imports/${step}`,
      {
        bodyLimit: MAX_CONTACT_FILE_BYTES,
        // This hook runs before the body is read.
        async onRequest(request) {
          await requireRouteActor(request)
          if (Number(request.headers['content-length']) > MAX_CONTACT_FILE_BYTES)
            throw contactFileTooLarge()
        },
      },
      async (request) => {
        const { id } = await requireRouteActor(request)
        const file = await readContactFile(request.body ?? Buffer.alloc(0))
        const plan = await (step === 'save'
          ? saveContactImport(id, file)
          : planContactImport(db, id, file))
        return {
          added: countImportOutcome(plan, 'added'),
          updated: countImportOutcome(plan, 'updated'),
          unchanged: countImportOutcome(plan, 'unchanged'),
          merged: file.merged,
          skipped: file.skipped,
          contacts: plan.contacts.slice(0, MAX_CONTACTS_SHOWN),
          warnings: plan.warnings,
        }
      }
    )
  }

  const exports = { 'contacts.csv': streamContactRows, 'consent-history.csv': streamConsentRows }
  for (const [name, readRows] of Object.entries(exports)) {
    app.get(`/exports/${name}`, async (request, reply) => {
      const rows = readRows(await requireRouteActor(request))
      return reply
        .type('text/csv; charset=utf-8')
        .header('content-disposition', `attachment; filename="${name}"`)
        .header('cache-control', 'no-store')
        .send(Readable.from(toCsvStream(rows)))
    })
  }
}
