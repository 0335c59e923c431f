import { useState } from 'react'

interface PropertyPhotoProps {
  url?: string | null
  className: string
  /** Loads the photo immediately. Set it for a page's main photo. */
  eager?: boolean
}

/** Shows a drawing of a house if the photo is missing or fails to load. */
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
