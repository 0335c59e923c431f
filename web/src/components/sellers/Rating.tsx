import { Star } from 'lucide-react'
import type { PriceOpinion } from 'types/graphql'

export const PRICE_OPINIONS: Record<PriceOpinion, string> = {
  low: 'A bargain',
  right: 'About right',
  high: 'Too high',
}

export const RATINGS = [1, 2, 3, 4, 5]

export const Rating = ({
  rating,
  price,
}: {
  rating: number
  price?: PriceOpinion | null
}): JSX.Element => (
  <span className="flex flex-wrap items-center gap-x-2">
    <span role="img" aria-label={`${rating} of 5`} className="flex">
      {RATINGS.map((star) => (
        <Star
          key={star}
          aria-hidden
          size={15}
          className={star <= rating ? 'fill-accent-500 text-accent-500' : 'text-stone-300'}
        />
      ))}
    </span>
    {price && <span className="text-muted">Price: {PRICE_OPINIONS[price].toLowerCase()}</span>}
  </span>
)
