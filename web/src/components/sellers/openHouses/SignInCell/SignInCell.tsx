import { useState } from 'react'

import { Check, Hourglass } from 'lucide-react'
import type {
  SignInFormQuery,
  SignInFormQueryVariables,
  SignInMutation,
  SignInMutationVariables,
} from 'types/graphql'

import { routes } from '@redwoodjs/router'
import { type CellSuccessProps, Metadata, type TypedDocumentNode } from '@redwoodjs/web'

import { ClientFields, EMPTY_CLIENT_DETAILS } from 'src/components/showings/booking/ClientFields'
import { Outcome, PublicCard } from 'src/components/showings/booking/PublicCard'
import {
  InvalidLink,
  PublicFailure,
  PublicLoading,
} from 'src/components/showings/booking/publicStates'
import { formatDateTime, splitAddress } from 'src/lib/format'
import { Button, LinkButton } from 'src/ui/Button'
import { CheckboxField, Form, SubmitButton } from 'src/ui/Form'
import { useAction } from 'src/ui/useAction'

export const QUERY: TypedDocumentNode<SignInFormQuery, SignInFormQueryVariables> = gql`
  query SignInFormQuery($id: String!) {
    signInForm(id: $id) {
      startsAt
      isOpen
      property {
        id
        address
        timeZone
        agentName
        bookingOpen
        consentWording
      }
    }
  }
`

const SIGN_IN: TypedDocumentNode<SignInMutation, SignInMutationVariables> = gql`
  mutation SignInMutation($id: String!, $input: SignInInput!) {
    signIn(id: $id, input: $input)
  }
`

export const Loading = PublicLoading
export const Failure = PublicFailure
export const Empty = InvalidLink

export function Success({
  signInForm: { startsAt, isOpen, property },
  id,
}: CellSuccessProps<SignInFormQuery, SignInFormQueryVariables>): JSX.Element {
  const [signedIn, setSignedIn] = useState(false)
  const signIn = useAction(SIGN_IN, { refetch: false })
  return (
    <PublicCard>
      <Metadata title="Open house" robots="noindex" />
      <div>
        <h1 className="text-2xl font-semibold leading-7 tracking-tight">
          {splitAddress(property.address).street}
        </h1>
        <p className="mt-1 text-muted">Open house with {property.agentName}</p>
      </div>
      {!isOpen && (
        <Outcome icon={Hourglass} tone="accent" title="You are early">
          The open house starts {formatDateTime(startsAt, property.timeZone)}. Sign in when you
          arrive.
        </Outcome>
      )}
      {isOpen && !signedIn && (
        <Form
          defaultValues={EMPTY_CLIENT_DETAILS}
          onSubmit={(input) => signIn.submit({ id, input }).then(() => setSignedIn(true))}
        >
          <ClientFields isOwn />
          <CheckboxField
            name="smsConsent"
            label="Keep me posted by text"
            hint={property.consentWording}
          />
          <SubmitButton className="!min-h-11 w-full">Sign in</SubmitButton>
        </Form>
      )}
      {signedIn && (
        <>
          <Outcome icon={Check} tone="success" title="You are signed in">
            Enjoy looking around.
          </Outcome>
          <div className="flex flex-wrap gap-2">
            {property.bookingOpen && (
              <LinkButton to={routes.book({ propertyId: property.id })}>
                Book a private showing
              </LinkButton>
            )}
            <Button variant="ghost" onClick={() => setSignedIn(false)}>
              Sign in someone else
            </Button>
          </div>
        </>
      )}
    </PublicCard>
  )
}
