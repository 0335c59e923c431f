import { CalendarDays, ExternalLink, Megaphone } from 'lucide-react'
import type { AnnounceListing, AnnounceListingVariables } from 'types/graphql'

import { routes } from '@redwoodjs/router'
import type { TypedDocumentNode } from '@redwoodjs/web'

import { ConfirmButton, LinkButton, useAction } from 'src/ui'

import type { ListingProps } from './types'

const ANNOUNCE: TypedDocumentNode<AnnounceListing, AnnounceListingVariables> = gql`
  mutation AnnounceListing($id: String!) {
    announceListing(id: $id) {
      id
    }
  }
`

export function ListingActions({ listing }: ListingProps): JSX.Element {
  const announce = useAction(ANNOUNCE, { success: 'Passed on for posting' })
  const wasAnnounced = listing.changes.some(({ announcement }) => announcement === 'announced')
  return (
    <>
      {listing.publicUrl && (
        <LinkButton href={listing.publicUrl} icon={ExternalLink}>
          Public page
        </LinkButton>
      )}
      {listing.propertyId && (
        <LinkButton to={routes.property({ id: listing.propertyId })} icon={CalendarDays}>
          Showing hours
        </LinkButton>
      )}
      {!listing.whyNotPostable && (
        <ConfirmButton
          variant={wasAnnounced ? 'secondary' : 'primary'}
          icon={Megaphone}
          title={wasAnnounced ? 'Post this listing again?' : 'Post this listing?'}
          message="A post is made for each connected account, and follows your posting settings."
          confirmLabel="Make posts"
          onConfirm={() => announce.submit({ id: listing.id })}
        >
          Post this
        </ConfirmButton>
      )}
    </>
  )
}
