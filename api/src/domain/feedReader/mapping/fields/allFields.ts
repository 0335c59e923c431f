import { ADDRESS_FIELDS } from './addressFields'
import type { FieldSpec } from './fieldSpec'
import { HOME_FIELDS } from './homeFields'
import { SALE_FIELDS } from './saleFields'

const ALL_FIELDS = { ...SALE_FIELDS, ...ADDRESS_FIELDS, ...HOME_FIELDS }

/** Fields have their RESO Data Dictionary names where those exist. */
export type FeedField = keyof typeof ALL_FIELDS

export const FEED_FIELDS: Record<FeedField, FieldSpec> = ALL_FIELDS
export const FEED_FIELD_NAMES = Object.keys(FEED_FIELDS) as FeedField[]

export const FIELD_WORDS = Object.values(FEED_FIELDS).flatMap(
  ({ sure, likely, possible, allows }) =>
    [sure, likely, possible, allows].join(' ').match(/\w+/g) ?? []
)
