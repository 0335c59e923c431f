import { buildPublicUrl } from 'src/lib/config'

/** Checks whether a page of another origin caused the request. Only browsers report that. */
export function isCrossSiteRequest(headers: Record<string, string | undefined>): boolean {
  const { 'sec-fetch-site': site, origin, host } = headers
  if (site) return site !== 'same-origin' && site !== 'none'
  // Old browsers, and all of them over plain HTTP, send only this.
  return (
    Boolean(origin) && origin !== buildPublicUrl() && origin?.replace(/^https?:\/\//, '') !== host
  )
}
