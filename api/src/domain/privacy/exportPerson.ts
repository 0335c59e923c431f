// This file exports everything stored about one person, in a form that can be given to them.
import type { Message } from '@prisma/client'

import { readAttendees } from 'src/domain/calendars'
import {
  describeConsentChange,
  describeConsentSource,
  loadConsentState,
  redactConsentEvidence,
} from 'src/domain/consent'
import { pickContactDetails } from 'src/domain/contacts'
import { describeFollowUpCause } from 'src/domain/followUps'
import { formatAddressForClient } from 'src/domain/showings'
import { type Actor, whereOwnedBy } from 'src/lib/actor'
import { MEGABYTE } from 'src/lib/bytes'
import { decrypt } from 'src/lib/crypto'
import { db } from 'src/lib/db'

import { findPerson, findPersonRecords, type PersonRecords, toIds } from './findPersonRecords'

const MAX_PHOTO_BYTES = 25 * MEGABYTE

/** A notice can contain a link that is meant for someone else, such as a seller's approval link. */
const withoutLinks = (text: string): string => text.replace(/https?:\/\/\S+/g, '(link)')

/** Lists photos without their content once the size limit is reached. */
async function exportPhotos(texts: Message[]): Promise<object[]> {
  return db.$queryRaw`
    select "messageId" as "textId", "contentType",
      case when sum(length(bytes)) over (order by "createdAt", id) <= ${MAX_PHOTO_BYTES}
        then translate(encode(bytes, 'base64'), E'\n', '') end as base64
    from "MessageMedia" where "messageId" = any(${toIds(texts)}) order by "createdAt", id`
}

async function exportShowings({ showings }: PersonRecords): Promise<object[]> {
  const detailed = await db.showing.findMany({
    where: { id: { in: toIds(showings) } },
    include: { property: true, feedback: true, history: { orderBy: { id: 'asc' } } },
    orderBy: { startsAt: 'asc' },
  })
  return detailed.map(({ feedback, history, ...showing }) => ({
    address: formatAddressForClient(showing),
    ...pick(showing, 'startsAt', 'endsAt', 'status', 'reason', 'createdAt'),
    ...pick(showing, 'clientName', 'clientPhone', 'clientEmail', 'textClient', 'consented'),
    history: history.map((entry) => pick(entry, 'at', 'text')),
    feedback: feedback && {
      ...pick(feedback, 'at', 'rating', 'price', 'shared', 'sharedComment'),
      comment: feedback.comment && decrypt(feedback.comment),
    },
  }))
}

async function exportSignIns({ signIns }: PersonRecords): Promise<object[]> {
  const detailed = await db.signIn.findMany({
    where: { id: { in: toIds(signIns) } },
    include: { openHouse: { include: { property: true } } },
  })
  return detailed.map((signIn) => ({
    address: signIn.openHouse.property.address,
    ...pick(signIn, 'at', 'name', 'phone', 'email', 'consented'),
  }))
}

async function exportConsent(actor: Actor, { phones }: PersonRecords): Promise<object[]> {
  const all = []
  for (const phone of phones) {
    const events = await db.consentEvent.findMany({ where: { phone }, orderBy: { at: 'asc' } })
    const history = events.map((event) => ({
      change: describeConsentChange(event),
      how: describeConsentSource(event),
      ...pick(redactConsentEvidence(actor, event), 'at', 'wording', 'address'),
    }))
    all.push({ phone, state: await loadConsentState(db, phone), history })
  }
  return all
}

async function exportEmails({ mail, emails }: PersonRecords): Promise<object[]> {
  const sends = await db.send.findMany({ where: { id: { in: toIds(mail) } } })
  return mail.map(({ id, to, subject, text }) => {
    const toThem = emails.includes(to.toLowerCase())
    return {
      at: sends.find((send) => send.id === id)?.createdAt,
      to: toThem ? to : null,
      subject: decrypt(subject),
      text: toThem ? decrypt(text) : withoutLinks(decrypt(text)),
    }
  })
}

function pick<Row, Key extends keyof Row>(row: Row, ...keys: Key[]): Pick<Row, Key> {
  return Object.fromEntries(keys.map((key) => [key, row[key]])) as Pick<Row, Key>
}

export async function exportPerson(actor: Actor, id: string): Promise<object> {
  const records = await findPersonRecords(db, actor, await findPerson(db, actor, id))
  const { contacts, phones, emails, texts, notices, showings } = records
  const alerts = await db.attentionItem.findMany({
    where: {
      subjectId: { in: [...phones, ...toIds([...texts, ...showings, ...records.mail])] },
      ownerId: whereOwnedBy(actor),
    },
  })
  const listed = await db.suppression.findMany({ where: { value: { in: [...phones, ...emails] } } })

  return {
    exportedAt: new Date(),
    contacts: contacts.map((contact) => ({
      ...pickContactDetails(contact),
      createdAt: contact.createdAt,
    })),
    consent: await exportConsent(actor, records),
    suppressions: listed.map((entry) => ({
      ...pick(entry, 'value', 'createdAt'),
      note: whereOwnedBy(actor) ? null : entry.note,
    })),
    texts: texts.map((text) => ({
      ...pick(text, 'id', 'at', 'purpose', 'from', 'to', 'status'),
      body: decrypt(text.body),
    })),
    photos: await exportPhotos(texts),
    emails: await exportEmails(records),
    notices: notices.map(({ at, body }) => ({ at, body: withoutLinks(decrypt(body)) })),
    showings: await exportShowings(records),
    openHouses: await exportSignIns(records),
    meetings: records.meetings.map((meeting) => ({
      ...pick(meeting, 'title', 'location', 'startsAt', 'endsAt', 'status'),
      invitedAs: readAttendees(meeting).find(({ email }) => emails.includes(email)),
    })),
    followUps: records.followUps.map((followUp) => ({
      ...pick(followUp, 'meetingTitle', 'name', 'phone', 'email', 'sendAt', 'status', 'repliedAt'),
      reason: describeFollowUpCause(followUp.cause),
      body: followUp.body && decrypt(followUp.body),
    })),
    bulkTexts: records.bulkRecipients.map((recipient) => pick(recipient, 'phone', 'skipped')),
    selling: records.properties.map(({ address }) => ({ address })),
    alerts: alerts.map((item) => pick(item, 'raisedAt', 'title', 'cause')),
  }
}
