import { LIST_SEPARATOR } from '../formats/rawFeed'

import { readFlag } from './text'

export const MAX_PHOTO_URLS = 100

// A URL ends at a space or quote, or where a comma, semicolon or pipe leads to the next one.
const URL_IN_TEXT = /(?:https?:)?\/\/(?:(?![,;|](?:\s|https?:|\/\/|$))[^\s"'<>|\p{Cc}])+/giu
const SPACE_IN_FILE_NAME = / (?<=\/[^\s,;|]{0,100} )(?=[^\s/:]{1,100}\.(?:jpe?g|png)\b)/gi
const SINGLE_URL = /^https?:\/\/[\w./?=%:~+-]+$/
const NOT_A_PHOTO =
  /\.(?:pdf|docx?|mp4|mov|html?|svg)(?:$|\?)|youtu\.?be|vimeo\.com|matterport\.com|no[-_]?(?:photo|image)/i
const OTHER_MEDIA = /doc|floor|plan|video|tour|agent|office|logo|pdf|map|website/i
const RESTRICTED = /private|only|vow/i

export const IMAGE_FILE = /\.(?:jpe?g|png|webp|gif)(?:$|[?#])/i

/** Returns the URLs in a cell, which may hold one, a delimited list or a JSON list. */
export function readPhotoUrls(cell: string): string[] {
  const found = SINGLE_URL.test(cell)
    ? [cell]
    : (cell
        .replaceAll('\\/', '/')
        .replaceAll('&amp;', '&')
        .replace(SPACE_IN_FILE_NAME, '%20')
        .match(URL_IN_TEXT) ?? [])
  return found
    .filter((url) => url.length <= 2000 && !NOT_A_PHOTO.test(url))
    .map((url) => (url.startsWith('//') ? `https:${url}` : url))
}

/** Holds the cells that describe a list of media, item by item. */
type MediaCells = {
  urls: string
  order?: string
  preferred?: string
  category?: string
  permission?: string
}

/** Returns the public photos among the media, main photo first. */
export function selectPublicPhotos({
  urls,
  order,
  preferred,
  category,
  permission,
}: MediaCells): string[] {
  if (!order && !preferred && !category && !permission) return readPhotoUrls(urls)
  const [orders, preferences, categories, permissions] = [
    order,
    preferred,
    category,
    permission,
  ].map((cell) => cell?.split(LIST_SEPARATOR) ?? [])
  const rank = (item: number): number =>
    readFlag(preferences[item] ?? '') ? -1 : orders[item] ? Number(orders[item]) : 1e6
  return urls
    .split(LIST_SEPARATOR)
    .map((url, item) => ({ url, item }))
    .filter(({ item }) => !OTHER_MEDIA.test(categories[item] ?? ''))
    .filter(({ item }) => !RESTRICTED.test(permissions[item] ?? ''))
    .sort((one, other) => rank(one.item) - rank(other.item))
    .flatMap(({ url }) => readPhotoUrls(url))
}
