// Makes the sandbox's sample data small, and gives it a row in every table.
import sharp from 'sharp'

import { startSession } from 'src/domain/accounts/sessions'
import { queueEmail } from 'src/domain/email/queueEmail'
import { storeFeedFile } from 'src/domain/listings/feeds/uploadedFiles'
import { updateDeliveryTotals } from 'src/domain/texting/stats/deliveryTotals'
import { encrypt, sha256 } from 'src/lib/crypto'
import { db } from 'src/lib/db'
import { DAY, fromNow } from 'src/lib/time'

const tinyPhoto = () =>
  sharp({ create: { width: 8, height: 8, channels: 3, background: 'teal' } })
    .jpeg()
    .toBuffer()

export async function thinOut() {
  const bytes = await tinyPhoto()
  await db.listingPhoto.updateMany({ data: { bytes, thumbnail: bytes } })
  await db.postImage.updateMany({ data: { bytes } })
  await db.propertyPhoto.updateMany({ data: { jpeg: bytes } })
  await db.message.deleteMany({ where: { threadId: null, createdAt: { lt: fromNow(-2 * DAY) } } })
  await updateDeliveryTotals()
  await db.deliveryTotal.deleteMany({ where: { day: { lt: fromNow(-2 * DAY) } } })
}

export async function fillGaps() {
  const { id: userId, name } = await db.user.findFirstOrThrow({ where: { role: 'admin' } })
  const [at, expiresAt, correlationId] = [new Date(), fromNow(DAY), 'stored-backup']
  const words = 'Ünïcode 🏠, a tab\t, a line\n\\.\nand a backslash \\N'

  await startSession(userId)
  const mail = { to: 'avery@example.com', subject: 'Your showing', text: words }
  await queueEmail(db, { key: 'stored-backup', ownerId: userId, ...mail })
  await storeFeedFile(
    (async function* () {
      yield Buffer.from('ListingId,ListPrice\nM1,425000\n')
    })()
  )
  const message = await db.message.findFirstOrThrow({ where: { purpose: 'inbound' } })
  await db.message.update({ where: { id: message.id }, data: { priceMicros: 20_000 } })
  const followUp = await db.followUp.findFirstOrThrow({ where: { status: 'scheduled' } })
  await db.followUp.update({ where: { id: followUp.id }, data: { body: encrypt(words) } })
  await db.property.updateMany({ data: { accessNotes: encrypt('Lockbox 0000') } })

  const rows = {
    agentSender: {
      agentId: userId,
      phoneNumber: '+15005550120',
      accountSid: 'ACexample',
      authToken: encrypt('an example token'),
    },
    auditEntry: {
      ...{ at, correlationId, actorId: userId, actorName: name, via: 'session' },
      ...{ action: 'updateProperty', subjects: [], changes: { bufferMinutes: 15 } },
    },
    companyDomain: { domain: 'lender.example' },
    editedTemplate: { name: 'help_reply', wording: 'Call Example Realty. Reply STOP to opt out.' },
    fault: { at, correlationId, summary: words },
    incident: { key: 'example', title: 'An example', detail: words, startedAt: at, seenAt: at },
    invitation: { hash: sha256('example'), email: 'drew@realty.example', role: 'agent', expiresAt },
    messageMedia: { messageId: message.id, contentType: 'image/jpeg', bytes: await tinyPhoto() },
    postWording: { userId, network: 'x', event: 'new', variants: [words, 'Just listed'] },
    rateLimit: { key: 'example', used: 1, expiresAt },
    senderPause: { scope: 'ACexample', errorCode: 20003 },
    socialOffer: { userId, network: 'facebook', destinations: encrypt('[]'), expiresAt },
    stagedListing: { runId: (await db.feedRun.findFirstOrThrow()).id, key: 'M1', facts: { words } },
    workerHeartbeat: { poolId: 'example', seenAt: at },
  }
  for (const [model, data] of Object.entries(rows)) await db[model].create({ data })
}
