import { useState } from 'react'

import { Check } from 'lucide-react'
import type {
  FeedbackFormQuery,
  FeedbackFormQueryVariables,
  FeedbackInput,
  GiveFeedback,
  GiveFeedbackVariables,
} from 'types/graphql'

import { type CellSuccessProps, Metadata, type TypedDocumentNode } from '@redwoodjs/web'

import { Outcome, PublicCard } from 'src/components/showings/booking/PublicCard'
import {
  InvalidLink,
  PublicFailure,
  PublicLoading,
} from 'src/components/showings/booking/publicStates'
import { splitAddress } from 'src/lib/format'
import { CustomField, Form, SubmitButton, TextareaField } from 'src/ui/Form'
import { useAction } from 'src/ui/useAction'

import { PRICE_OPINIONS, RATINGS } from '../Rating'

export const QUERY: TypedDocumentNode<FeedbackFormQuery, FeedbackFormQueryVariables> = gql`
  query FeedbackFormQuery($token: String!) {
    feedbackForm(token: $token) {
      address
      agentName
      rating
    }
  }
`

const GIVE: TypedDocumentNode<GiveFeedback, GiveFeedbackVariables> = gql`
  mutation GiveFeedback($token: String!, $input: FeedbackInput!) {
    giveFeedback(token: $token, input: $input)
  }
`

export const Loading = PublicLoading
export const Failure = PublicFailure
export const Empty = InvalidLink

interface ChoiceProps {
  name: string
  label: string
  hint?: string
  required?: string
  options: [value: string | number, label: string][]
}

const Choice = ({ options, required, ...field }: ChoiceProps): JSX.Element => (
  <CustomField<string | number | null> {...field} validation={{ required }}>
    {(chosen, choose) => (
      <div className="flex gap-2">
        {options.map(([value, label]) => (
          <label
            key={value}
            className="relative grid min-h-11 flex-1 place-items-center rounded-lg border text-center font-medium has-[:checked]:border-accent-600 has-[:checked]:bg-accent-100 has-[:focus-visible]:ring-2 has-[:focus-visible]:ring-accent-600"
          >
            <input
              type="radio"
              name={`${field.name}-choice`}
              checked={chosen === value}
              onChange={() => choose(value)}
              className="absolute inset-0 size-full cursor-pointer opacity-0"
            />
            {label}
          </label>
        ))}
      </div>
    )}
  </CustomField>
)

export function Success({
  feedbackForm: { address, agentName, rating },
  token,
}: CellSuccessProps<FeedbackFormQuery, FeedbackFormQueryVariables>): JSX.Element {
  const [sent, setSent] = useState(false)
  const give = useAction(GIVE, { refetch: false })
  return (
    <PublicCard>
      <Metadata title="Your feedback" robots="noindex" />
      <h1 className="text-2xl font-semibold leading-7 tracking-tight">
        How was {splitAddress(address).street}?
      </h1>
      {sent ? (
        <Outcome icon={Check} tone="success" title="Thank you">
          {agentName} has your answers.
        </Outcome>
      ) : (
        <Form<FeedbackInput>
          className="space-y-5"
          defaultValues={{ rating: rating ?? undefined, price: null, comment: '' }}
          onSubmit={(input) => give.submit({ token, input }).then(() => setSent(true))}
        >
          <Choice
            name="rating"
            label="How much did you like it?"
            hint="1 means it’s not for you, and 5 means you loved it."
            required="Pick a number."
            options={RATINGS.map((value) => [value, `${value}`])}
          />
          <Choice name="price" label="How is the price?" options={Object.entries(PRICE_OPINIONS)} />
          <TextareaField
            name="comment"
            label="What stood out, good or bad?"
            rows={3}
            hint={`${agentName} may pass your answers on to the seller, without your name.`}
          />
          <SubmitButton className="!min-h-11 w-full">Send feedback</SubmitButton>
        </Form>
      )}
    </PublicCard>
  )
}
