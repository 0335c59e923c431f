import { defineTemplate } from 'src/domain/templates'

const group = 'Listings'
const COMMON_PLACEHOLDERS = { address: '12 Example Lane, Austin', agent_name: 'Morgan Example' }

export const priceCutTemplate = defineTemplate({
  name: 'selling.price_cut',
  label: 'Price cut, to those who toured',
  group,
  defaultText:
    "Hi{% if first_name %} {{ first_name }}{% endif %}, it's {{ agent_name }}. {{ address }}, which you toured, is now {{ price }} (was {{ previous_price }}). See it again: {{ link }} Reply STOP to opt out.",
  placeholders: {
    ...COMMON_PLACEHOLDERS,
    first_name: 'Avery',
    price: '$475,000',
    previous_price: '$495,000',
    link: 'https://example.com/book/abc123',
  },
})

export const weeklyReportTemplate = defineTemplate({
  name: 'selling.weekly_report',
  label: 'Weekly report, to the seller',
  group,
  defaultText: 'Your weekly report on {{ address }} from {{ agent_name }}: {{ link }}',
  placeholders: { ...COMMON_PLACEHOLDERS, link: 'https://example.com/r/abc123' },
})

export const ratingThanksTemplate = defineTemplate({
  name: 'selling.rating_thanks',
  label: 'Answer to a rating',
  group,
  defaultText: 'Thank you! If you would like to say more: {{ link }}',
  placeholders: { link: 'https://example.com/f/abc123' },
})
