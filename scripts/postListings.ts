import {
  postListing,
  type PostReport,
  previewListingPosts,
  selectListingsToPost,
} from 'api/src/domain/posts/api'
import { isSandbox } from 'api/src/lib/config'
import { db } from 'api/src/lib/db'

import { onStop } from '../bin/lib/lifecycle.mjs'

import { type Options, printReport, withPorchlight } from './lib/runtime'

function parseLimit(limit?: string): number | undefined {
  if (limit === undefined || /^[1-9]\d*$/.test(limit)) return limit ? Number(limit) : undefined
  throw new Error('Give --limit a whole number of listings, 1 or more.')
}

/** Serves the images to Meta's simulator, which fetches them, when no server is running. */
async function serveImages(): Promise<void> {
  const { default: Fastify } = await import('fastify')
  const app = Fastify({ forceCloseConnections: true })
  app.register((await import('api/src/routes/posts')).postRoutes)
  process.env.POST_IMAGES_URL = await app.listen({ host: '127.0.0.1', port: 0 })
  onStop(() => app.close())
}

const formatPost = ({ network, account, state, reason, dueAt }: PostReport): string =>
  [
    `  ${network} ${account}: ${state}`,
    dueAt && `for ${dueAt.toISOString()}`,
    reason && `(${reason})`,
  ]
    .filter(Boolean)
    .join(' ')

function countByState(posts: PostReport[]): Record<string, number> {
  const states = ['posted', 'scheduled', 'draft', 'review', 'skipped', 'failed']
  const count = (state: string): number => posts.filter((post) => post.state === state).length
  return Object.fromEntries(states.map((state) => [state, count(state)]))
}

export default async function postListings(options: Options<'postListings'>): Promise<void> {
  const { feed, now = false, 'dry-run': dryRun = false } = options
  const limit = parseLimit(options.limit)

  await withPorchlight(
    async ({ serverIsRunning }) => {
      if (feed && !(await db.feed.count({ where: { name: feed } }))) {
        throw new Error(`There is no feed named "${feed}".`)
      }
      if (!(await db.socialAccount.count({ where: { status: { not: 'disconnected' } } }))) {
        throw new Error('No social account is connected. Connect one under Settings.')
      }
      if (!dryRun && !serverIsRunning && isSandbox()) await serveImages()

      const { candidates, backlog } = await selectListingsToPost(feed, limit)
      const posts: PostReport[] = []
      for (const [index, candidate] of candidates.entries()) {
        // Progress goes to standard error, so that --json can be piped.
        const { streetAddress, key } = candidate.listing
        console.error(`[${index + 1}/${candidates.length}] ${streetAddress ?? key}`)
        const done = await (dryRun ? previewListingPosts(candidate) : postListing(candidate, now))
        done.forEach((post) => console.error(formatPost(post)))
        posts.push(...done)
      }

      const counts = countByState(posts)
      const tally = Object.entries(counts).flatMap(([state, n]) => (n ? `${state} ${n}` : []))
      printReport(options, { dryRun, listings: candidates.length, backlog, counts, posts }, [
        `${dryRun ? 'Dry run; nothing was changed. ' : ''}Listings: ${candidates.length}.`,
        posts.length > 0 ? `Posts: ${tally.join(', ')}.` : 'Nothing is waiting to be posted.',
        ...(backlog > 0 ? [`Never posted: ${backlog}. Add --limit N to include them.`] : []),
      ])
      if (counts.failed > 0) process.exitCode = 1
    },
    dryRun ? undefined : 'postListings'
  )
}
