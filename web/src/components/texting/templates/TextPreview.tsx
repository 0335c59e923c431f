import type { ReactNode } from 'react'

import type { WordingPreview } from 'types/graphql'

import { useFormState } from '@redwoodjs/forms'

import { formatCount } from 'src/lib/format'
import { Notice } from 'src/ui/Notice'

export const TextBubble = ({ children }: { children: ReactNode }): JSX.Element => (
  <p className="w-fit max-w-full whitespace-pre-wrap rounded-2xl rounded-bl-md bg-stone-100 px-3.5 py-2 sm:max-w-md">
    {children}
  </p>
)

/** Names a character that would be invisible on screen. */
export const describeCharacter = (character: string): string =>
  /^[\s\p{Cf}]+$/u.test(character) ? 'a special space' : character

export function TextPreview({ preview }: { preview?: WordingPreview }): JSX.Element | null {
  const fieldError = useFormState().errors.wording?.message
  if (!preview) return null
  const { problem, text, segments, encoding, costlyCharacters } = preview
  if (problem) return problem === fieldError ? null : <Notice tone="warning">{problem}</Notice>
  return (
    <div role="status" aria-label="Preview" className="space-y-1.5">
      <TextBubble>{text}</TextBubble>
      <p className="text-xs text-muted">
        Preview with sample values · {formatCount(segments ?? 0, 'segment')} · {encoding}
      </p>
      {!!costlyCharacters?.length && (
        <p className="text-xs font-medium text-yellow-900">
          A segment holds 70 characters instead of 160 because of:{' '}
          {costlyCharacters.map((character) => (
            <kbd key={character} className="mr-1 rounded border bg-canvas px-1.5 text-sm">
              {describeCharacter(character)}
            </kbd>
          ))}
        </p>
      )}
    </div>
  )
}
