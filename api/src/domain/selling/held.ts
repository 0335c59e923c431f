import type { Prisma } from '@prisma/client'

/** A confirmed showing that is over counts as held unless it is marked a no-show. */
export const held = (): Prisma.ShowingWhereInput => ({
  OR: [{ status: 'completed' }, { status: 'confirmed', endsAt: { lte: new Date() } }],
})
