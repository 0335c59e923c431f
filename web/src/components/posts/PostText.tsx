import { Fragment, type ReactNode } from 'react'

import type { WordingConcern } from 'types/graphql'

import { Notice } from 'src/ui/Notice'

export interface Span {
  start: number
  end: number
}

interface PostTextProps {
  text: string
  /** Lists the phrases to highlight. */
  marks?: Span[]
  links: 'whole' | 'shortened' | 'plain'
}

const LINK_OR_HASHTAG = /(https?:\/\/\S*[^\s.,!?)]|(?<!\S)#\p{L}[\p{L}\p{N}]*)/u

function renderLinksAndHashtags(text: string, links: PostTextProps['links']): ReactNode {
  return text.split(LINK_OR_HASHTAG).map((part, index) => {
    const isLink = !part.startsWith('#')
    if (index % 2 === 0 || (isLink && links === 'plain')) return part
    const bare = part.replace(/^https?:\/\//, '')
    return isLink ? (
      <a key={index} href={part} className="text-blue-700 underline">
        {links === 'shortened' && bare.length > 30 ? `${bare.slice(0, 30)}…` : part}
      </a>
    ) : (
      <span key={index} className="text-blue-700">
        {part}
      </span>
    )
  })
}

export const PostText = ({ text, marks = [], links }: PostTextProps): JSX.Element => (
  <p className="whitespace-pre-wrap [overflow-wrap:anywhere]">
    {marks.map(({ start, end }, index) => (
      <Fragment key={start}>
        {renderLinksAndHashtags(text.slice(marks[index - 1]?.end ?? 0, start), links)}
        <mark className="rounded bg-amber-200 px-0.5 font-medium">{text.slice(start, end)}</mark>
      </Fragment>
    ))}
    {renderLinksAndHashtags(text.slice(marks.at(-1)?.end ?? 0), links)}
  </p>
)

type FlaggedPhrase = Pick<WordingConcern, 'phrase' | 'start' | 'why'>

export const FairHousingNotice = ({
  concerns,
}: {
  concerns: FlaggedPhrase[]
}): JSX.Element | null =>
  concerns.length === 0 ? null : (
    <Notice tone="warning" title="Possible fair housing issue">
      <ul>
        {concerns.map(({ phrase, start, why }) => (
          <li key={start}>
            <strong>“{phrase}”</strong> {why}
          </li>
        ))}
      </ul>
      <p className="mt-1">Describe the property, not who should live there.</p>
    </Notice>
  )
