import type { EventDraft, SimulatedEvent } from './commands'
import type { EventFields, EventTime, StoredAttendee, StoredEvent } from './state'

const toEventTime = (text: string): EventTime =>
  text.includes('T') ? { dateTime: text } : { date: text }

/** Adds the owner to the attendees if there are any others, as both services do. */
function mergeAttendees(
  draft: Partial<EventDraft>,
  earlier: Partial<EventFields>,
  owner: string
): StoredAttendee[] | undefined {
  const own = earlier.attendees?.find(({ email }) => email === owner)
  const guests: StoredAttendee[] =
    draft.attendees?.map(({ email, name, response = 'needsAction', room }) => ({
      email,
      displayName: name,
      responseStatus: response,
      resource: room,
    })) ??
    earlier.attendees?.filter((attendee) => attendee !== own) ??
    []
  if (draft.organizer) guests.unshift({ email: draft.organizer, responseStatus: 'accepted' })
  const responseStatus = draft.response ?? own?.responseStatus ?? 'accepted'
  return guests.length > 0 ? [{ email: owner, responseStatus }, ...guests] : undefined
}

/** Merges a draft into an event's earlier fields. */
export function applyEventDraft(
  draft: Partial<EventDraft>,
  owner: string,
  earlier: Partial<EventFields> = {}
): EventFields {
  const { title, location, start, end, free, tentative, organizer, repeat } = draft
  return {
    ...(earlier as EventFields),
    ...(title !== undefined && { summary: title }),
    ...(location !== undefined && { location }),
    ...(start && { start: toEventTime(start) }),
    ...(end && { end: toEventTime(end) }),
    ...(free !== undefined && { transparency: free ? 'transparent' : 'opaque' }),
    ...(tentative !== undefined && { status: tentative ? 'tentative' : 'confirmed' }),
    ...(organizer && { organizer: { email: organizer } }),
    ...(repeat && { recurrence: [`RRULE:${repeat}`] }),
    attendees: mergeAttendees(draft, earlier, owner),
  }
}

export const toSimulatedEvent = (
  { id, start, end, fields }: StoredEvent,
  owner: string
): SimulatedEvent => ({
  id,
  seriesId: fields.recurringEventId ?? null,
  title: fields.summary ?? null,
  description: fields.description ?? null,
  location: fields.location ?? null,
  startsAt: new Date(start).toISOString(),
  endsAt: new Date(end).toISOString(),
  allDay: Boolean(fields.start.date),
  free: fields.transparency === 'transparent',
  attendees: (fields.attendees ?? []).map(({ email }) => email).filter((email) => email !== owner),
})
