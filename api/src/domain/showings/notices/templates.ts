import { defineTemplate } from 'src/domain/templates'

const SHOWING_PLACEHOLDERS = {
  address: '12 Example Lane, Austin',
  when: 'Mon, Jan 4 at 2:00 PM CST',
  agent_name: 'Morgan Example',
  brokerage: 'Example Realty',
  reason: 'The seller is away.',
}
const CLIENT_PLACEHOLDERS = {
  ...SHOWING_PLACEHOLDERS,
  first_name: 'Avery',
  link: 'https://example.com/s/abc123',
}
const AGENT_PLACEHOLDERS = {
  ...SHOWING_PLACEHOLDERS,
  client_name: 'Avery Sample',
  client_phone: '(512) 555-0101',
}

const REBOOK_PLACEHOLDERS = { booking_link: 'https://example.com/book/abc123' }
const OPTIONAL_REASON = '{% if reason %} {{ reason }}{% endif %}'

export type ShowingTemplate = ReturnType<typeof defineTemplate>

const defineTemplateGroup =
  (audience: string, group: string, common: Record<string, string>) =>
  (
    name: string,
    label: string,
    text: string,
    extra: Record<string, string> = {}
  ): ShowingTemplate =>
    defineTemplate({
      name: `showing.${audience}.${name}`,
      label,
      group,
      defaultText: text,
      placeholders: { ...common, ...extra },
    })

const defineForClient = defineTemplateGroup(
  'client',
  'Showings: to the client',
  CLIENT_PLACEHOLDERS
)
const defineForAgent = defineTemplateGroup('agent', 'Showings: to the agent', AGENT_PLACEHOLDERS)
const defineForApprover = defineTemplateGroup(
  'approver',
  'Showings: to the seller',
  SHOWING_PLACEHOLDERS
)

export const clientTemplates = {
  confirmed: defineForClient(
    'confirmed',
    'Showing confirmed',
    'Your showing of {{ address }} is confirmed for {{ when }} with {{ agent_name }}{% if brokerage %} of {{ brokerage }}{% endif %}. To change it: {{ link }} Reply STOP to opt out.'
  ),
  requested: defineForClient(
    'requested',
    'Request received',
    '{% if brokerage %}{{ brokerage }}: {% endif %}We have your request to see {{ address }} on {{ when }} and will text you the answer. To change it: {{ link }} Reply STOP to opt out.'
  ),
  declined: defineForClient(
    'declined',
    'Request declined',
    `Sorry, we cannot show you {{ address }} on {{ when }}.${OPTIONAL_REASON}{% if booking_link %} Pick another time: {{ booking_link }}{% endif %}`,
    REBOOK_PLACEHOLDERS
  ),
  moved: defineForClient(
    'moved',
    'Showing moved',
    'Your showing of {{ address }} has moved to {{ when }}. To change it: {{ link }}'
  ),
  canceled: defineForClient(
    'canceled',
    'Showing canceled',
    `Your showing of {{ address }} on {{ when }} is canceled.${OPTIONAL_REASON}{% if booking_link %} Book again: {{ booking_link }}{% endif %}`,
    REBOOK_PLACEHOLDERS
  ),
  reminder: defineForClient(
    'reminder',
    'Reminder',
    'Reminder: you are seeing {{ address }} on {{ when }} with {{ agent_name }}. Reply C if you will be there, or R to change it.'
  ),
  itinerary: defineForClient(
    'itinerary',
    'Tour itinerary',
    'Your tour with {{ agent_name }} starts {{ when }}:\n{{ stops }}\nReply STOP to opt out.',
    { stops: '1. 2:00 PM CST: 12 Example Lane\n2. 2:45 PM CST: 7 Sample Street' }
  ),
  access: defineForClient(
    'access',
    'How to get in',
    'For your showing of {{ address }}: {{ notes }}',
    {
      notes: 'Park in the driveway and use the side door.',
    }
  ),
  status: defineForClient(
    'status',
    'Answer to STATUS',
    'Your next showing is {{ address }} on {{ when }} with {{ agent_name }}{% if waiting %} (not confirmed yet){% endif %}. To change it: {{ link }}',
    { waiting: 'yes' }
  ),
  attending: defineForClient(
    'coming',
    'Answer to C',
    'Thanks! See you at {{ address }} on {{ when }}.'
  ),
  change: defineForClient(
    'change',
    'Answer to R',
    'To move or call off your showing of {{ address }} on {{ when }}: {{ link }}'
  ),
  noShowing: defineTemplateGroup('client', 'Showings: to the client', {})(
    'none',
    'Answer when there is no showing',
    'We have no showing coming up for this number.'
  ),
}

const CLIENT_NAME_AND_PHONE = '{{ client_name }}, {{ client_phone }}'

export const agentTemplates = {
  confirmed: defineForAgent(
    'confirmed',
    'New showing',
    `New showing: {{ address }}, {{ when }}. ${CLIENT_NAME_AND_PHONE}.`
  ),
  requested: defineForAgent(
    'requested',
    'New request',
    `Showing requested: {{ address }}, {{ when }}. ${CLIENT_NAME_AND_PHONE}. {{ reason }}`
  ),
  declined: defineForAgent(
    'declined',
    'Request declined',
    `Request declined: {{ address }}, {{ when }}. ${CLIENT_NAME_AND_PHONE}.${OPTIONAL_REASON}`
  ),
  moved: defineForAgent(
    'moved',
    'Showing moved',
    `Showing moved: {{ address }} is now {{ when }}. ${CLIENT_NAME_AND_PHONE}.`
  ),
  canceled: defineForAgent(
    'canceled',
    'Showing canceled',
    `Showing canceled: {{ address }}, {{ when }}. ${CLIENT_NAME_AND_PHONE}.`
  ),
  textedCancel: defineForAgent(
    'meant_showing',
    'Client opted out before a showing',
    `${CLIENT_NAME_AND_PHONE}, opted out of texts but probably meant to cancel {{ address }}, {{ when }}. It is still booked. Please call them.`
  ),
  unanswered: defineForAgent(
    'unanswered',
    'Request still open',
    `Still not confirmed: {{ address }}, {{ when }}. ${CLIENT_NAME_AND_PHONE}. {{ reason }} Decide here: {{ link }}`,
    { link: 'https://example.com/showings/abc123' }
  ),
}

// The texts ask for Y or N because Twilio treats YES as an opt-in.
export const approverTemplates = {
  ask: defineForApprover(
    'ask',
    'Request to approve',
    '{{ agent_name }} would like to show {{ address }} on {{ when }}. Reply Y{% if code %} {{ code }}{% endif %} to approve or N{% if code %} {{ code }}{% endif %} to decline, or use {{ link }}',
    { code: '417', link: 'https://example.com/a/abc123' }
  ),
  approved: defineForApprover(
    'approved',
    'Answer to Y',
    'Thank you. Approved: {{ address }}, {{ when }}.'
  ),
  declined: defineForApprover(
    'declined',
    'Answer to N',
    'Thank you. Declined: {{ address }}, {{ when }}.'
  ),
  confirmedByAgent: defineForApprover(
    'going_ahead',
    'Confirmed by the agent',
    '{{ agent_name }} has confirmed the showing of {{ address }} on {{ when }}, so please expect visitors. If that does not suit, let {{ agent_name }} know.'
  ),
  canceled: defineForApprover(
    'off',
    'Showing will not happen',
    'The showing of {{ address }} on {{ when }} is not going ahead.'
  ),
  closed: defineForApprover(
    'closed',
    'Answer to a closed request',
    'The request for {{ address }} on {{ when }} is already closed. {{ agent_name }} can help with any change.'
  ),
  whichRequest: defineTemplateGroup('approver', 'Showings: to the seller', {})(
    'which',
    'Which request?',
    'Which one? Reply Y or N with its number.\n{{ requests }}',
    { requests: '417: 12 Example Lane, Mon, Jan 4 at 2:00 PM CST' }
  ),
}
