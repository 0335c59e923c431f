import { QRCodeSVG } from 'qrcode.react'
import type { SignInSheetQuery, SignInSheetQueryVariables } from 'types/graphql'

import { type CellSuccessProps, Metadata, type TypedDocumentNode } from '@redwoodjs/web'

import { PrintButton } from 'src/components/showings/booking/PublicCard'
import {
  InvalidLink,
  PublicFailure,
  PublicLoading,
} from 'src/components/showings/booking/publicStates'
import { formatLongDate, formatTimeRange, splitAddress } from 'src/lib/format'

export const QUERY: TypedDocumentNode<SignInSheetQuery, SignInSheetQueryVariables> = gql`
  query SignInSheetQuery($id: String!) {
    signInForm(id: $id) {
      startsAt
      endsAt
      signInUrl
      property {
        id
        address
        timeZone
        agentName
        brokerageName
      }
    }
  }
`

export const Loading = PublicLoading
export const Failure = PublicFailure
export const Empty = InvalidLink

export const Success = ({
  signInForm: { startsAt, endsAt, signInUrl, property },
}: CellSuccessProps<SignInSheetQuery, SignInSheetQueryVariables>): JSX.Element => (
  <div className="flex w-full max-w-xl flex-col items-center gap-6 rounded-2xl border bg-white px-6 py-10 text-center print:border-0">
    <Metadata title="Open-house sign" robots="noindex" />
    <div className="space-y-2">
      <p className="text-base font-medium text-accent-700">Welcome to</p>
      <h1 className="text-4xl font-semibold tracking-tight">
        {splitAddress(property.address).street}
      </h1>
      <p className="text-base text-muted">
        {formatLongDate(startsAt, property.timeZone)},{' '}
        {formatTimeRange(startsAt, endsAt, property.timeZone)}
      </p>
    </div>
    <QRCodeSVG
      value={signInUrl}
      title="QR code of the sign-in page"
      level="M"
      marginSize={4}
      className="size-72 print:size-96"
    />
    <div className="space-y-1">
      <p className="text-2xl font-semibold tracking-tight">Scan to sign in</p>
      <a href={signInUrl} className="link break-all text-xs">
        {signInUrl}
      </a>
    </div>
    <p className="text-base">
      {[property.agentName, property.brokerageName].filter(Boolean).join(' · ')}
    </p>
    <PrintButton />
  </div>
)
