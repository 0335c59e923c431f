import { defineTemplate } from 'src/domain/templates'

const group = 'Texting'

export const helpReplyTemplate = defineTemplate({
  name: 'help_reply',
  label: 'Answer to HELP',
  group,
  defaultText:
    '{% if brokerage %}{{ brokerage }}: {% endif %}Reply STATUS for your next showing, C to confirm it, R to move it, or just write to us. Reply STOP to opt out.',
  placeholders: { brokerage: 'Example Realty' },
})

export const newTextNoticeTemplate = defineTemplate({
  name: 'new_text_notice',
  label: 'To the agent: a new text',
  group,
  defaultText:
    'New text from {{ name }}{% if excerpt %}: "{{ excerpt }}"{% endif %} Answer at {{ link }}',
  placeholders: {
    name: 'Avery Sample',
    excerpt: 'Is the house still available?',
    link: 'https://showings.example.com/inbox/1234',
  },
})

export const photoLinksTemplate = defineTemplate({
  name: 'photos_as_links',
  label: 'Added when photos cannot be delivered',
  group,
  defaultText: 'See the photo: {{ links }}',
  placeholders: { links: 'https://showings.example.com/m/1234' },
})

export const fallbackEmailTemplate = defineTemplate({
  name: 'email_instead',
  label: 'Email in place of an undelivered text',
  group,
  defaultText:
    '{{ text }}\n\n{{ sender }} sent this by email because a text could not reach your phone.',
  placeholders: { text: 'Your showing is confirmed.', sender: 'Morgan Example' },
})
