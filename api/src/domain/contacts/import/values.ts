/** What people and exports write in place of a phone number or an address. */
export const isBlank = (value: string): boolean =>
  /^([-–—?.]*|#?n\/?a|none|null|unknown|\(?no value\)?)$/i.test(value.trim())

export const quote = (value: string): string =>
  `"${value.length > 60 ? `${value.slice(0, 60)}…` : value}"`
