import clsx from 'clsx'
import type { SocialNetwork } from 'types/graphql'

import { NETWORK_LABELS } from './labels'
import { NetworkIcon } from './NetworkIcon'
import { PostText, type Span } from './PostText'

interface PhotosProps {
  network: SocialNetwork
  imageUrls: string[]
}

const formatAltText = (index: number, count: number): string =>
  `Listing, view ${index + 1} of ${count}`

const Carousel = ({ imageUrls }: PhotosProps): JSX.Element => (
  <div
    role="group"
    aria-label="Photos"
    // eslint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- so that keys can scroll it
    tabIndex={0}
    className="flex snap-x gap-0.5 overflow-x-auto"
  >
    {imageUrls.map((url, index) => (
      <img
        key={index}
        src={url}
        alt={formatAltText(index, imageUrls.length)}
        loading="lazy"
        className={clsx(
          'aspect-square shrink-0 snap-start',
          imageUrls.length > 1 ? 'w-11/12' : 'w-full'
        )}
      />
    ))}
  </div>
)

/** X tiles photos evenly, while Facebook and LinkedIn show the first one larger. */
function Collage({ network, imageUrls }: PhotosProps): JSX.Element {
  const count = imageUrls.length
  const tiled = network === 'x' && count % 2 === 0
  const columns = tiled ? 2 : Math.max(count - 1, 1)
  return (
    <div
      className={clsx('grid gap-0.5', network === 'x' && 'mx-4 mb-4 overflow-hidden rounded-2xl')}
      style={{ gridTemplateColumns: `repeat(${columns}, minmax(0, 1fr))` }}
    >
      {imageUrls.map((url, index) => (
        <img
          key={index}
          src={url}
          alt={formatAltText(index, count)}
          loading="lazy"
          className={clsx(
            'w-full',
            network === 'x' ? 'aspect-video' : 'aspect-[3/2]',
            index === 0 && !tiled && 'col-span-full'
          )}
        />
      ))}
    </div>
  )
}

interface PostPreviewProps extends PhotosProps {
  author: string
  text: string
  marks?: Span[]
  note?: string
}

/** Shows a post as its network would lay it out. */
export function PostPreview({
  author,
  text,
  marks,
  note,
  ...photos
}: PostPreviewProps): JSX.Element {
  const { network } = photos
  const isInstagram = network === 'instagram'
  const links = isInstagram ? 'plain' : network === 'facebook' ? 'whole' : 'shortened'
  return (
    <article
      aria-label={`${NETWORK_LABELS[network]} post`}
      className="min-w-0 overflow-hidden rounded-xl border bg-white shadow-card"
    >
      <header className="flex items-center gap-2.5 px-4 py-3">
        <NetworkIcon network={network} />
        <div className="min-w-0">
          <p className="truncate font-semibold">{author}</p>
          <p className="text-xs text-muted">
            {NETWORK_LABELS[network]}
            {note && ` · ${note}`}
          </p>
        </div>
      </header>
      {isInstagram && <Carousel {...photos} />}
      <div className={clsx('px-4 pb-3', isInstagram && 'pt-3')}>
        <PostText text={text} marks={marks} links={links} />
      </div>
      {!isInstagram && <Collage {...photos} />}
    </article>
  )
}
