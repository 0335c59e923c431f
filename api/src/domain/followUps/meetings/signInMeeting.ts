import type { MeetingLoader } from './meeting'

export const toSignInSubject = (id: string): string => `signIn:${id}`

/** Each visitor of an open house counts as a meeting of their own. */
export const loadSignInMeeting: MeetingLoader = async (tx, id) => {
  const signIn = await tx.signIn.findUnique({
    where: { id },
    include: { openHouse: { include: { property: true } } },
  })
  if (!signIn) return null
  const { name, email, phone, contactId, openHouse } = signIn
  const { agentId, address } = openHouse.property
  return {
    subject: toSignInSubject(id),
    agentId,
    title: `Open house: ${address}`,
    address,
    endsAt: signIn.at > openHouse.endsAt ? signIn.at : openHouse.endsAt,
    guests: [{ key: 'visitor', name, email, contact: { id: contactId, phone } }],
    blocker: signIn.consented ? null : 'declined_texts',
  }
}
