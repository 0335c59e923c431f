import type { MutationResolvers } from 'types/graphql'
import { z } from 'zod'

import { getCurrentActor } from 'src/http/graphql/context'
import { isSandbox } from 'src/lib/config'
import { notFound } from 'src/lib/errors'
import { phone } from 'src/lib/phone'
import { between, email, line, optional, validate } from 'src/lib/validation'

const meetingInput = z.object({
  title: line(200),
  guestName: line(100),
  guestEmail: email(),
  guestPhone: optional(phone()),
  knownIn: z.enum(['contacts', 'hubspot', 'salesforce', 'nowhere']),
  smsConsent: z.boolean(),
  endsInMinutes: between(-1440, 43_200),
})

export const addSandboxMeeting: MutationResolvers['addSandboxMeeting'] = async ({ input }) => {
  if (!isSandbox()) throw notFound('sandbox')
  const { addSimulatedMeeting } = await import('src/sandbox/samples/meetings')
  await addSimulatedMeeting(getCurrentActor().id, validate(meetingInput, input))
  return true
}
