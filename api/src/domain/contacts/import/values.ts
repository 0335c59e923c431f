/**
 * Recognizes placeholders, such as "n/a", that stand where a phone number or address is missing.
 */
export const isBlank = (value: string): boolean =>
  /^([-–—?.]*|#?n\/?a|none|null|unknown|\(?no value\)?)$/i.test(value.trim())

export const quote = (value: string): string =>
  `"${value.length > 60 ? `${value.slice(0, 60)}…` : value}"`
