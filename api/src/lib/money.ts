/** Formats whole dollars, as a listing's price is written: "$425,000". */
export const formatDollars = (amount: number): string =>
  `$${Math.round(amount).toLocaleString('en-US')}`
