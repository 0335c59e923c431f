import { useState } from 'react'

interface PropertyPhotoProps {
  url?: string | null
  className: string
  /** For the photo that a page is about. */
  eager?: boolean
}

/** A drawing stands in for a photo that is missing or cannot be loaded. */
export function PropertyPhoto({ url, className, eager }: PropertyPhotoProps): JSX.Element {
  const [broken, setBroken] = useState<string | null>()
  return (
    <img
      src={url && url !== broken ? `${url}?size=small` : '/house.svg'}
      alt=""
      loading={eager ? 'eager' : 'lazy'}
      onError={() => setBroken(url)}
      className={`bg-stone-100 object-cover ${className}`}
    />
  )
}
