import type { AudienceInput } from 'types/graphql'

export interface Selection {
  /** Everyone the search finds, less `ids`; otherwise just `ids`. */
  everyone: boolean
  search: string
  ids: string[]
}

export const isChosen = ({ everyone, ids }: Selection, id: string): boolean =>
  everyone !== ids.includes(id)

export const toggled = (selection: Selection, id: string): Selection => ({
  ...selection,
  ids: selection.ids.includes(id)
    ? selection.ids.filter((other) => other !== id)
    : [...selection.ids, id],
})

export const audienceOf = ({ everyone, search, ids }: Selection): AudienceInput =>
  everyone ? { search, exceptIds: ids } : { contactIds: ids }
