// Emoji are replaced by one that twitter-text knows. Its table ends in 2019, so it would count each
// part of a newer emoji. The lookahead spares ordinary letters a comparison with every emoji.
const EMOJI = new RegExp('(?=\\p{Emoji})\\p{RGI_Emoji}', 'gv')
const KNOWN_EMOJI = '🏠'

// Sandbox links have no public host, so they are replaced to count as live links do.
const LOCAL_ORIGIN = /\bhttps?:\/\/(localhost|127(\.\d+){3})(:\d+)?(?=\/)/g

/** Returns the length of a post as X counts it. */
export async function measureXLength(text: string): Promise<number> {
  const { default: twitterText } = await import('twitter-text')
  const comparable = text.replace(EMOJI, KNOWN_EMOJI).replace(LOCAL_ORIGIN, 'https://example.com')
  return twitterText.parseTweet(comparable).weightedLength
}
