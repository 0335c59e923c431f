import type { FieldSpec } from './fieldSpec'
import { HOME_FIELDS } from './home'
import { PLACE_FIELDS } from './place'
import { SALE_FIELDS } from './sale'

const ALL = { ...SALE_FIELDS, ...PLACE_FIELDS, ...HOME_FIELDS }

/** Fields have their RESO Data Dictionary names where those exist. */
export type Field = keyof typeof ALL

export const FIELDS: Record<Field, FieldSpec> = ALL
export const FIELD_NAMES = Object.keys(FIELDS) as Field[]

export const FIELD_WORDS = Object.values(FIELDS).flatMap(
  ({ sure, likely, possible, allows }) =>
    [sure, likely, possible, allows].join(' ').match(/\w+/g) ?? []
)
