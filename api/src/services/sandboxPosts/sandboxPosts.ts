import type { MutationResolvers, QueryResolvers } from 'types/graphql'

import { getCurrentActor } from 'src/http/graphql/context'
import { whereOwnedBy, requireAdmin } from 'src/lib/actor'
import { db } from 'src/lib/db'
import { type Network, NETWORKS } from 'src/providers/social/provider'
import type { Fault } from 'src/sandbox/simulator/faults'
import { callNetworkSimulator, PUBLISH_PATHS } from 'src/sandbox/social/callNetworkSimulator'
import type { SimulatedPost } from 'src/sandbox/social/network'

const MAX_POSTS_SHOWN = 60

const FAULTS: Record<string, Fault> = {
  refuse: { answer: 400 },
  lose_answer: { answer: 'reset', afterAccepting: true },
}

async function listSimulatedPosts(network: Network): Promise<SimulatedPost[]> {
  const posts = await callNetworkSimulator<SimulatedPost[]>(network, 'posts')
  return posts.filter((post) => post.network === network)
}

export const sandboxPosts: QueryResolvers['sandboxPosts'] = async (args) => {
  const accounts = await db.socialAccount.findMany({
    where: { ownerId: whereOwnedBy(getCurrentActor()) },
  })
  const posts = await Promise.all(
    (args.network ? [args.network] : NETWORKS).map(listSimulatedPosts)
  )
  return posts
    .flat()
    .filter((post) =>
      accounts.some((a) => a.network === post.network && a.externalId === post.authorId)
    )
    .sort((a, b) => b.at - a.at)
    .slice(0, MAX_POSTS_SHOWN)
    .map((post) => ({
      ...post,
      id: `${post.network}:${post.id}`,
      at: new Date(post.at),
      imageUrls: post.imageIds.map((id) => `/post-images/sandbox/${post.network}/${id}`),
    }))
}

export const troubleSandboxNetwork: MutationResolvers['troubleSandboxNetwork'] = async (args) => {
  requireAdmin(getCurrentActor())
  const { network, trouble } = args
  const fault = { ...FAULTS[trouble], method: 'POST', path: PUBLISH_PATHS[network] }
  await (trouble === 'revoke'
    ? callNetworkSimulator(network, 'revoke', {})
    : callNetworkSimulator(network, 'faults', fault))
  return true
}
