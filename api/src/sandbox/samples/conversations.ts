import type { User } from '@prisma/client'

import { changeConsent, grantConsent } from 'src/domain/consent/consentState'
import { upsertContact } from 'src/domain/contacts/contacts'
import { upsertThread, updateThreadActivity } from 'src/domain/texting/inbox/threads'
import { measureAndPriceText } from 'src/domain/texting/textingPolicy'
import { encrypt } from 'src/lib/crypto'
import { db } from 'src/lib/db'
import { fromNow, MINUTE, SECOND } from 'src/lib/time'
import { getMainTwilioAccount } from 'src/providers/twilio/settings'

import type { SandboxUsers } from '../areas/sandboxArea'
import { callTwilioSimulator } from '../twilio/callTwilioSimulator'
import { MAIN_NUMBER, generateSid } from '../twilio/state'

interface Conversation {
  /** Indexes the list of agents. It is omitted for the shared queue. */
  agent?: number
  name?: string
  phone: string
  /** Each pair is an age in minutes and a text. A leading ">" marks the agent's texts. */
  texts: [number, string][]
  unread?: number
}

const CONVERSATIONS: Conversation[] = [
  {
    agent: 0,
    name: 'Wren Specimen',
    phone: '+17375550131',
    unread: 2,
    texts: [
      [
        1500,
        '>Hi Wren, this is Alex from Example Realty. The Lantern Way sellers sent their disclosure. Shall I email it?',
      ],
      [1470, 'That would be great, thanks'],
      [1465, '>Sent. Page 4 covers the roof.'],
      [9, 'We read it last night and still love the place.'],
      [8, 'Could we see it once more this week with my dad?'],
    ],
  },
  {
    agent: 0,
    name: 'Ellis Dummyfield',
    phone: '+17375550132',
    texts: [
      [200, 'Is there a bus stop near Pretend Pecan Court?'],
      [190, '>Two blocks north. It runs every 15 minutes on weekdays.'],
      [185, 'Perfect, thank you!'],
    ],
  },
  {
    agent: 0,
    name: 'Parker Fakely',
    phone: '+17375550133',
    texts: [
      [3000, '>Hi Parker, are you still looking on the east side? Two new listings came up.'],
      [2950, 'We bought a place last month. Please stop texting me.'],
    ],
  },
  {
    phone: '+17375550134',
    unread: 1,
    texts: [[35, 'Saw your sign on Lantern Way. What is the asking price?']],
  },
  {
    agent: 1,
    name: 'Sky Mockingham',
    phone: '+17375550135',
    unread: 1,
    texts: [
      [120, '>The inspector can come on Thursday at ten. Does that suit you?'],
      [50, 'Thursday works.'],
    ],
  },
]

const OPTED_OUT_PHONE = '+17375550133'

const SAVED_REPLIES = {
  'On my way': "I'm on my way and will be there in about ten minutes.",
  'In a showing': "I'm in a showing right now and will get back to you within the hour.",
}

async function addConversation(sample: Conversation, agents: User[]): Promise<void> {
  const { phone, name, unread } = sample
  const agentId = sample.agent === undefined ? null : agents[sample.agent].id
  const { id: contactId } = await upsertContact(db, { agentId, phone, name })
  const { id: threadId } = await upsertThread(db, { phone, agentId, contactId })
  const accountSid = getMainTwilioAccount()?.accountSid
  const history = []

  for (const [minutesAgo, line] of sample.texts) {
    const [at, ours, body] = [
      fromNow(-minutesAgo * MINUTE),
      line[0] === '>',
      line.replace(/^>/, ''),
    ]
    const route = ours ? { from: MAIN_NUMBER, to: phone } : { from: phone, to: MAIN_NUMBER }
    const known = {
      ...route,
      accountSid,
      sid: generateSid('SM'),
      status: ours ? 'delivered' : 'received',
    }
    const message = await db.message.create({
      data: {
        ...{ ...known, agentId, contactId, threadId, at, createdAt: at },
        ...(await measureAndPriceText(db, body)),
        ...(ours && { sentAt: at, deliveredAt: new Date(+at + 2 * SECOND) }),
        purpose: ours ? 'manual' : 'inbound',
        body: encrypt(body),
      },
    })
    await updateThreadActivity(db, message)
    history.push({ ...known, body, createdAt: +at, direction: ours ? 'outbound-api' : 'inbound' })
  }
  await callTwilioSimulator('history', history)
  await db.thread.update({ where: { id: threadId }, data: { unread } })

  if (agentId)
    await grantConsent(db, {
      phone,
      agentId,
      source: 'agent',
      byUserId: agentId,
      at: fromNow(-5000 * MINUTE),
    })
  if (phone === OPTED_OUT_PHONE) {
    const at = fromNow(-sample.texts[1][0] * MINUTE)
    await changeConsent(db, 'opted_out', { phone, agentId, source: 'plain_language', at })
  }
}

export async function addSampleConversations({ agents }: SandboxUsers): Promise<void> {
  for (const sample of CONVERSATIONS) await addConversation(sample, agents)
  await db.savedReply.createMany({
    data: agents.flatMap(({ id: agentId }) =>
      Object.entries(SAVED_REPLIES).map(([title, body]) => ({ agentId, title, body }))
    ),
  })
}
