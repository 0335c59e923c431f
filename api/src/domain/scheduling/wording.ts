import { defineTemplate } from 'src/domain/templates/templates'

const SHOWING = {
  address: '12 Example Lane, Austin',
  when: 'Mon, Jan 4 at 2:00 PM CST',
  agent_name: 'Morgan Example',
  brokerage: 'Example Realty',
  reason: 'The seller is away.',
}
const TO_CLIENT = { ...SHOWING, first_name: 'Avery', link: 'https://example.com/s/abc123' }
const TO_AGENT = { ...SHOWING, client_name: 'Avery Sample', client_phone: '(512) 555-0101' }

const REBOOK = { booking_link: 'https://example.com/book/abc123' }
const REASON = '{% if reason %} {{ reason }}{% endif %}'

export type Wording = ReturnType<typeof defineTemplate>

const wording =
  (audience: string, group: string, common: Record<string, string>) =>
  (name: string, label: string, text: string, extra: Record<string, string> = {}): Wording =>
    defineTemplate({
      name: `showing.${audience}.${name}`,
      label,
      group,
      wording: text,
      placeholders: { ...common, ...extra },
    })

const client = wording('client', 'Showings: to the client', TO_CLIENT)
const agent = wording('agent', 'Showings: to the agent', TO_AGENT)
const approver = wording('approver', 'Showings: to the seller', SHOWING)

export const toClient = {
  confirmed: client(
    'confirmed',
    'Showing confirmed',
    'Your showing of {{ address }} is confirmed for {{ when }} with {{ agent_name }}{% if brokerage %} of {{ brokerage }}{% endif %}. To change it: {{ link }} Reply STOP to opt out.'
  ),
  requested: client(
    'requested',
    'Request received',
    '{% if brokerage %}{{ brokerage }}: {% endif %}We have your request to see {{ address }} on {{ when }} and will text you the answer. To change it: {{ link }} Reply STOP to opt out.'
  ),
  declined: client(
    'declined',
    'Request declined',
    `Sorry, we cannot show you {{ address }} on {{ when }}.${REASON}{% if booking_link %} Pick another time: {{ booking_link }}{% endif %}`,
    REBOOK
  ),
  moved: client(
    'moved',
    'Showing moved',
    'Your showing of {{ address }} has moved to {{ when }}. To change it: {{ link }}'
  ),
  canceled: client(
    'canceled',
    'Showing canceled',
    `Your showing of {{ address }} on {{ when }} is canceled.${REASON}{% if booking_link %} Book again: {{ booking_link }}{% endif %}`,
    REBOOK
  ),
  reminder: client(
    'reminder',
    'Reminder',
    'Reminder: you are seeing {{ address }} on {{ when }} with {{ agent_name }}. Reply C if you will be there, or R to change it.'
  ),
  itinerary: client(
    'itinerary',
    'Tour itinerary',
    'Your tour with {{ agent_name }} starts {{ when }}:\n{{ stops }}\nReply STOP to opt out.',
    { stops: '1. 2:00 PM CST: 12 Example Lane\n2. 2:45 PM CST: 7 Sample Street' }
  ),
  access: client('access', 'How to get in', 'For your showing of {{ address }}: {{ notes }}', {
    notes: 'Park in the driveway and use the side door.',
  }),
  status: client(
    'status',
    'Answer to STATUS',
    'Your next showing is {{ address }} on {{ when }} with {{ agent_name }}{% if waiting %} (not confirmed yet){% endif %}. To change it: {{ link }}',
    { waiting: 'yes' }
  ),
  attending: client('coming', 'Answer to C', 'Thanks! See you at {{ address }} on {{ when }}.'),
  change: client(
    'change',
    'Answer to R',
    'To move or call off your showing of {{ address }} on {{ when }}: {{ link }}'
  ),
  noShowing: wording('client', 'Showings: to the client', {})(
    'none',
    'Answer when there is no showing',
    'We have no showing coming up for this number.'
  ),
}

const WHO = '{{ client_name }}, {{ client_phone }}'

export const toAgent = {
  confirmed: agent('confirmed', 'New showing', `New showing: {{ address }}, {{ when }}. ${WHO}.`),
  requested: agent(
    'requested',
    'New request',
    `Showing requested: {{ address }}, {{ when }}. ${WHO}. {{ reason }}`
  ),
  declined: agent(
    'declined',
    'Request declined',
    `Request declined: {{ address }}, {{ when }}. ${WHO}.${REASON}`
  ),
  moved: agent('moved', 'Showing moved', `Showing moved: {{ address }} is now {{ when }}. ${WHO}.`),
  canceled: agent(
    'canceled',
    'Showing canceled',
    `Showing canceled: {{ address }}, {{ when }}. ${WHO}.`
  ),
  textedCancel: agent(
    'meant_showing',
    'Client opted out before a showing',
    `${WHO}, opted out of texts but probably meant to cancel {{ address }}, {{ when }}. It is still booked. Please call them.`
  ),
  unanswered: agent(
    'unanswered',
    'Request still open',
    `Still not confirmed: {{ address }}, {{ when }}. ${WHO}. {{ reason }} Decide here: {{ link }}`,
    { link: 'https://example.com/showings/abc123' }
  ),
}

// The texts ask for Y or N because Twilio treats YES as an opt-in.
export const toApprover = {
  ask: approver(
    'ask',
    'Request to approve',
    '{{ agent_name }} would like to show {{ address }} on {{ when }}. Reply Y{% if code %} {{ code }}{% endif %} to approve or N{% if code %} {{ code }}{% endif %} to decline, or use {{ link }}',
    { code: '417', link: 'https://example.com/a/abc123' }
  ),
  approved: approver('approved', 'Answer to Y', 'Thank you. Approved: {{ address }}, {{ when }}.'),
  declined: approver('declined', 'Answer to N', 'Thank you. Declined: {{ address }}, {{ when }}.'),
  confirmedByAgent: approver(
    'going_ahead',
    'Confirmed by the agent',
    '{{ agent_name }} has confirmed the showing of {{ address }} on {{ when }}, so please expect visitors. If that does not suit, let {{ agent_name }} know.'
  ),
  canceled: approver(
    'off',
    'Showing will not happen',
    'The showing of {{ address }} on {{ when }} is not going ahead.'
  ),
  closed: approver(
    'closed',
    'Answer to a closed request',
    'The request for {{ address }} on {{ when }} is already closed. {{ agent_name }} can help with any change.'
  ),
  whichRequest: wording('approver', 'Showings: to the seller', {})(
    'which',
    'Which request?',
    'Which one? Reply Y or N with its number.\n{{ requests }}',
    { requests: '417: 12 Example Lane, Mon, Jan 4 at 2:00 PM CST' }
  ),
}
