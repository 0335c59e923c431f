import { isbot } from 'isbot'

import { sign } from 'src/lib/crypto'
import { db } from 'src/lib/db'

/** Treats a request with no user agent as a robot's, because every browser sends one. */
export const isRobot = (userAgent?: string): boolean => !userAgent || isbot(userAgent)

interface PostVisitInput {
  code: string
  /** This is the ID of the page's property or listing, which must match the post's. */
  pageId: string
  address: string
  userAgent?: string
}

/** Counts a visitor once a day per post, without a cookie and without storing who they are. */
export async function countPostVisit({
  code,
  pageId,
  address,
  userAgent,
}: PostVisitInput): Promise<void> {
  if (isRobot(userAgent)) return
  const at = new Date()
  const visitor = sign('visit', [at.toISOString().slice(0, 10), code, address, userAgent].join(' '))
  await db.$executeRaw`
    insert into "PostVisit" ("postId", visitor, at)
    select post.id, ${visitor}, ${at} from "Post" post join "Listing" listing on listing.id = post."listingId"
    where post.code = ${code} and ${pageId} in (listing.id, listing."propertyId")
    on conflict do nothing`
}
