import type { AudienceInput } from 'types/graphql'

export interface Selection {
  /** If true, selects every search result except `ids`. If false, selects only `ids`. */
  everyone: boolean
  search: string
  ids: string[]
}

export const isSelected = ({ everyone, ids }: Selection, id: string): boolean =>
  everyone !== ids.includes(id)

export const toggleContact = (selection: Selection, id: string): Selection => ({
  ...selection,
  ids: selection.ids.includes(id)
    ? selection.ids.filter((other) => other !== id)
    : [...selection.ids, id],
})

export const toAudience = ({ everyone, search, ids }: Selection): AudienceInput =>
  everyone ? { search, exceptIds: ids } : { contactIds: ids }
