const HASHTAG_OR_RESERVED = /((?<!\S)#\p{L}[\p{L}\p{N}]*)|[\\|{}@[\]()<>#*_~]/gu

/** LinkedIn silently cuts a post short at a reserved character that is not escaped. */
export const escapeLinkedInText = (text: string): string =>
  text.replace(HASHTAG_OR_RESERVED, (match, hashtag) => hashtag ?? `\\${match}`)
