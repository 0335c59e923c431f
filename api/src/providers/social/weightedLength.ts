// twitter-text's own emoji table ends in 2019, and it counts each part of a newer sequence.
const EMOJI = new RegExp('\\p{RGI_Emoji}', 'gv')
const KNOWN_EMOJI = '🏠'

// The sandbox's links have no public host; they are counted as the live ones would be.
const LOCAL_ORIGIN = /\bhttps?:\/\/(localhost|127(\.\d+){3})(:\d+)?(?=\/)/g

/** The length of a post as X counts it. */
export async function weightedLength(text: string): Promise<number> {
  const { default: twitterText } = await import('twitter-text')
  const comparable = text.replace(EMOJI, KNOWN_EMOJI).replace(LOCAL_ORIGIN, 'https://example.com')
  return twitterText.parseTweet(comparable).weightedLength
}
