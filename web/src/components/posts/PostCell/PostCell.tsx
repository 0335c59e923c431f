import type { PostQuery, PostQueryVariables } from 'types/graphql'

import { Link, routes } from '@redwoodjs/router'
import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { formatDateTime } from 'src/lib/format'
import { poll, type PollOptions } from 'src/lib/poll'
import { useMe } from 'src/lib/useMe'
import { Badge, type Tone } from 'src/ui/Badge'
import { Card, Section } from 'src/ui/Card'
import { PageHeader } from 'src/ui/PageHeader'
import { FailureState, LoadingState } from 'src/ui/states'
import { LinkTabs } from 'src/ui/Tabs'
import { Timeline, TimelineItem } from 'src/ui/Timeline'

import { NETWORK_LABELS, STATES } from '../labels'
import { PostActions } from '../PostActions'
import { PostPreview } from '../PostPreview'
import { PostStatus } from '../PostStatus'

const OUTCOMES: Record<string, [string, Tone]> = {
  performed: ['Done', 'success'],
  retry: ['Not accepted yet', 'warning'],
  terminal: ['Rejected', 'danger'],
  reconnect: ['Access denied', 'danger'],
  ambiguous: ['No clear response', 'warning'],
  unsure: ['Checked: still unknown', 'neutral'],
  not_performed: ['Checked: trying again', 'neutral'],
}

function PostAttempts({ attempts }: Pick<PostQuery['post'], 'attempts'>): JSX.Element | null {
  const { timeZone } = useMe()
  if (attempts.length === 0) return null
  return (
    <Section title="Attempts">
      <Card>
        <Timeline>
          {attempts.map(({ id, isRetraction, outcome, httpStatus, detail, at }) => (
            <TimelineItem
              key={id}
              tone={OUTCOMES[outcome][1]}
              time={formatDateTime(at, timeZone)}
              title={
                <>
                  {isRetraction && 'Deletion: '}
                  {OUTCOMES[outcome][0]}
                  {httpStatus && <Badge>HTTP {httpStatus}</Badge>}
                </>
              }
            >
              {detail && <span className="[overflow-wrap:anywhere]">{detail}</span>}
            </TimelineItem>
          ))}
        </Timeline>
      </Card>
    </Section>
  )
}

export const QUERY: TypedDocumentNode<PostQuery, PostQueryVariables> = gql`
  query PostQuery($id: String!) {
    post(id: $id) {
      id
      listingId
      headline
      address
      state
      reason
      text
      edited
      basis
      imageUrls
      dueAt
      postedAt
      url
      publishing
      outcomeUnknown
      retracting
      concerns {
        phrase
        start
        end
        why
      }
      account {
        id
        network
        name
      }
      attempts {
        id
        isRetraction
        outcome
        httpStatus
        detail
        at
      }
      siblings {
        id
        account {
          id
          network
          name
        }
      }
    }
  }
`

export const beforeQuery = (variables: PostQueryVariables): PollOptions<PostQueryVariables> =>
  poll(variables)

export const Loading = LoadingState
export const Failure = FailureState

export function Success({ post }: CellSuccessProps<PostQuery, PostQueryVariables>): JSX.Element {
  const { account, siblings } = post
  const tabs = siblings.map(({ id, account: { network, name } }) => {
    const isAlone = siblings.filter((other) => other.account.network === network).length === 1
    return {
      to: routes.post({ id }),
      label: NETWORK_LABELS[network] + (isAlone ? '' : ` · ${name}`),
    }
  })
  return (
    <>
      <PageHeader
        title={post.headline}
        back={{ to: routes.posts(), label: 'Posts' }}
        badge={<Badge tone={STATES[post.state].tone}>{STATES[post.state].label}</Badge>}
        description={
          <Link to={routes.listing({ id: post.listingId })} className="link">
            {post.address}
          </Link>
        }
      />
      {tabs.length > 1 && <LinkTabs label="Networks" tabs={tabs} />}
      <div className="grid grid-cols-1 items-start gap-6 lg:grid-cols-[minmax(0,30rem)_minmax(0,1fr)]">
        <div className="min-w-0 space-y-4 lg:order-last">
          <PostStatus post={post} />
          <PostActions post={post} />
          <PostAttempts attempts={post.attempts} />
        </div>
        <PostPreview
          network={account.network}
          author={account.name}
          text={post.text}
          marks={post.postedAt ? [] : post.concerns}
          imageUrls={post.imageUrls}
          note={post.edited ? 'edited manually' : undefined}
        />
      </div>
    </>
  )
}
