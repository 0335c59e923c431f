import type { Prisma } from '@prisma/client'

/** A confirmed showing that has ended counts as completed unless it is marked as a no-show. */
export const held = (): Prisma.ShowingWhereInput => ({
  OR: [{ status: 'completed' }, { status: 'confirmed', endsAt: { lte: new Date() } }],
})
