import { useState } from 'react'

interface PropertyPhotoProps {
  url?: string | null
  className: string
}

/** A drawing stands in for a photo that is missing or cannot be loaded. */
export function PropertyPhoto({ url, className }: PropertyPhotoProps): JSX.Element {
  const [broken, setBroken] = useState<string | null>()
  return (
    <img
      src={url && url !== broken ? url : '/house.svg'}
      alt=""
      loading="lazy"
      onError={() => setBroken(url)}
      className={`bg-stone-100 object-cover ${className}`}
    />
  )
}
