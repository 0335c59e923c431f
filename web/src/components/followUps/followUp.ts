import type { FollowUpsQuery } from 'types/graphql'

import { formatPhone } from 'src/lib/format'

export type FollowUp = FollowUpsQuery['followUps']['nodes'][number]

export interface FollowUpDialogProps {
  followUp: FollowUp
  onClose: () => void
}

/** Null when the whole meeting is skipped. */
export const recipientOf = ({ name, email, phone }: FollowUp): string | null =>
  name ?? email ?? (phone ? formatPhone(phone) : null)
