import { sign } from 'src/lib/crypto'
import { db } from 'src/lib/db'

// Every browser says "Mozilla/", in-app ones too; robots that copy that also name themselves.
const ROBOT =
  /(?<!cu)bot\b|bot[/_-]|crawl|spider|preview|externalhit|meta-external|slurp|embed|whatsapp\/|\bfetch|\+https?:/i

export const isRobot = (userAgent = ''): boolean =>
  !userAgent.startsWith('Mozilla/') || ROBOT.test(userAgent)

export interface Visit {
  code: string
  /** The page's property or listing, which must be the post's. */
  pageId: string
  address: string
  userAgent?: string
}

/** Counts one visitor once a day for each post, with no cookie and without storing who they are. */
export async function countVisit({ code, pageId, address, userAgent }: Visit): Promise<void> {
  if (isRobot(userAgent)) return
  const at = new Date()
  const visitor = sign('visit', [at.toISOString().slice(0, 10), code, address, userAgent].join(' '))
  await db.$executeRaw`
    insert into "PostVisit" ("postId", visitor, at)
    select post.id, ${visitor}, ${at} from "Post" post join "Listing" listing on listing.id = post."listingId"
    where post.code = ${code} and ${pageId} in (listing.id, listing."propertyId")
    on conflict do nothing`
}
