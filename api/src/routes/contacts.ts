import { Readable } from 'node:stream'

import type { FastifyPluginAsync } from 'fastify'

import { asCsv, consentRows, contactRows } from 'src/domain/contacts/exports'
import { fileTooLarge, MAX_FILE_BYTES, readContacts } from 'src/domain/contacts/import/read'
import { countOf, planImport, saveImport } from 'src/domain/contacts/import/save'
import { db } from 'src/lib/db'
import { callerOf } from 'src/server/identify'

const MAX_CONTACTS_SHOWN = 50

export const contacts: FastifyPluginAsync = async (app) => {
  app.removeAllContentTypeParsers()
  app.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, body, done) => done(null, body))

  // The preview stores nothing, so the browser sends the file a second time to save it.
  for (const step of ['preview', 'save']) {
    app.post<{ Body?: Buffer }>(
      `/contact-imports/${step}`,
      {
        bodyLimit: MAX_FILE_BYTES,
        // This hook runs before the body is read.
        async onRequest(request) {
          await callerOf(request)
          if (Number(request.headers['content-length']) > MAX_FILE_BYTES) throw fileTooLarge()
        },
      },
      async (request) => {
        const { id } = await callerOf(request)
        const file = await readContacts(request.body ?? Buffer.alloc(0))
        const plan = await (step === 'save' ? saveImport(id, file) : planImport(db, id, file))
        return {
          added: countOf(plan, 'added'),
          updated: countOf(plan, 'updated'),
          unchanged: countOf(plan, 'unchanged'),
          merged: file.merged,
          skipped: file.skipped,
          contacts: plan.contacts.slice(0, MAX_CONTACTS_SHOWN),
          warnings: plan.warnings,
        }
      }
    )
  }

  const exports = { 'contacts.csv': contactRows, 'consent-history.csv': consentRows }
  for (const [name, readRows] of Object.entries(exports)) {
    app.get(`/exports/${name}`, async (request, reply) => {
      const rows = readRows(await callerOf(request))
      return reply
        .type('text/csv; charset=utf-8')
        .header('content-disposition', `attachment; filename="${name}"`)
        .header('cache-control', 'no-store')
        .send(Readable.from(asCsv(rows)))
    })
  }
}
