type StopRequest = 'clear' | 'doubtful'

const matchAny = (...options: string[]): string => `(?:${options.join('|')})`
const toPhrasePattern = (...options: string[]): RegExp =>
  new RegExp(`\\b${matchAny(...options)}\\b`)
const toWholeTextPattern = (...options: string[]): RegExp => new RegExp(`^${matchAny(...options)}$`)

const ME_OR_US = matchAny('me', 'us', 'this (?:number|phone)', 'my (?:number|phone|cell)')
const TEXTS = matchAny(
  'texts?',
  'txts?',
  'text messages?',
  'messages?',
  'msgs?',
  'sms',
  'spam',
  'communications?',
  'notifications',
  'alerts'
)
const TEXTING = matchAny(
  'texting',
  'txting',
  'messaging',
  'contacting',
  'spamming',
  'bothering',
  'harassing',
  'bugging',
  'reaching out(?: to)?',
  'writing to'
)
const FILLER = `(?:${matchAny('all', 'any', 'more', 'further', 'future', 'other', 'another', 'of', 'the', 'these', 'those', 'this', 'your', 'ur', 'with', 'automated', 'automatic', 'marketing', 'damn', 'stupid', 'fucking', 'annoying')} )*`
const STOP = matchAny('stop', 'quit', 'cease', 'discontinue')
const DO_NOT = `${matchAny('dont', 'do not', 'never')}(?: ever)?`
const DO_NOT_WANT = `${matchAny('dont', 'do not', 'no longer')} ${matchAny('want', 'wish', 'consent', 'agree')}`
const LIST = `(?:\\w+ ){0,3}?${matchAny('lists?', 'database', 'system', 'contacts', 'records', TEXTS)}`

/** Matches requests to stop. They are clear unless the words after them set a limit. */
const STOP_REQUEST = toPhrasePattern(
  `${STOP} (?:calling (?:me )?(?:and|or) )?${FILLER}${TEXTING}(?: (?:and|or) calling)?(?: ${ME_OR_US})?`,
  `${matchAny(STOP, 'cancel', 'end')} (?:sending (?:${ME_OR_US} )?)?${FILLER}${TEXTS}`,
  `${STOP} sending ${ME_OR_US} ${matchAny('stuff', 'things', 'this', 'these', 'anything')}`,
  `${DO_NOT} (?:call (?:me )?or )?${matchAny('text', 'txt', 'message', 'contact', 'bother')}(?: or call)? ${matchAny(ME_OR_US, '(?=again|anymore)\\w+')}`,
  `${DO_NOT} ${matchAny('text', 'txt', 'contact')}$`,
  `${DO_NOT} send (?:${ME_OR_US} )?${FILLER}${TEXTS}`,
  `${DO_NOT_WANT} (?:to )?(?:${matchAny('receive', 'receiving', 'get', 'getting')} )?${FILLER}${TEXTS}`,
  `${DO_NOT_WANT} ${matchAny('to be (?:texted|contacted|messaged)', 'to hear from you', `you (?:to )?${matchAny('text', 'contact', TEXTING)} ${ME_OR_US}`)}`,
  `no ${matchAny('more', 'further')} ${matchAny(TEXTS, TEXTING, 'contact')}`,
  `${matchAny('take', 'remove', 'delete', 'drop', 'get')} ${matchAny(ME_OR_US, 'my name', 'my info')} ${matchAny('off', 'from', 'out')} ${LIST}`,
  `be ${matchAny('removed', 'taken')} ${matchAny('off', 'from')} ${LIST}`,
  `${matchAny('lose', 'delete', 'remove', 'forget')} ${matchAny('my', 'this')} (?:phone )?number`,
  `${matchAny('remove me', 'take me off')}(?= please$|$)`,
  `(?:put|add) ${ME_OR_US} (?:on|to) \\w+ do not ${matchAny('call', 'text', 'contact')} list`,
  `unsubscribe(?: ${ME_OR_US})?`,
  `opt(?:ing)? ?(?:${ME_OR_US} )?out(?! of (?!${FILLER}${matchAny(TEXTS, TEXTING, 'everything', 'this$')}))`,
  `${matchAny('revoke', 'revoking', 'withdraw', 'withdrawing')} (?:my )?${matchAny('consent', 'permission')}`,
  `leave ${matchAny('me', 'us')} alone`,
  `no (?:me )?${matchAny('envien?s?', 'manden?s?')} (?:mas )?${matchAny('mensajes', 'textos')}`,
  `(?:deja|deje|dejen) de ${matchAny('escribirme', '(?:enviarme|mandarme) (?:mensajes|textos)')}`,
  'no (?:quiero )?mas (?:mensajes|textos)'
)

/** Matches preceding words that negate the request, or make it about someone else's texting. */
const NOT_A_REQUEST = new RegExp(
  `\\b${matchAny(
    `${matchAny('dont', 'do not', 'never', 'didnt', 'did not', 'not', 'cant', 'wont')}(?: ever)?(?: ${matchAny('want', 'mean', 'trying', 'asking')}(?: you)? to)?`,
    `${matchAny('did', 'if', 'when')} ${matchAny('you', 'u', 'i', 'we')}`,
    `${matchAny('he', 'she', 'they', 'him', 'her', 'them')}(?: to| will| would)?`
  )} $`
)

/** "I need to stop texting" is about the sender, while "I need to unsubscribe" is a request. */
const ABOUT_THE_SENDER = new RegExp(
  `\\b${matchAny('ill', 'i will', 'i can', 'i should', 'let me', 'ive got to', 'i have to', 'i need to', 'gotta')}(?: just)? $`
)
const STOP_DOING = new RegExp(`^${STOP} \\w+ing\\b`)

/** "If you don't stop texting me" is still a request, despite its "don't". */
const THREAT = /\bif (?:you|u) (?:dont|do not) $/

/** "You don't text me back" is a complaint, not an order. */
const COMPLAINT = /\b(?:you|u) $/

/**
 * Matches words that may follow a request without limiting it. Others, such as "after 9", make it
 * unclear.
 */
const UNCONDITIONAL_ENDING = new RegExp(
  `^(?: ${matchAny('please', 'pls', 'plz', 'now', 'right now', 'immediately', 'asap', 'again', 'ever', 'anymore', 'any more', 'already', 'thanks?', 'thank you', 'thx', 'for good', 'at all', 'ok', `${matchAny('to', 'at', 'on')} ${ME_OR_US}`, 'from you', 'por favor', `${matchAny('from', 'off')} ${LIST}`, `of ${FILLER}${matchAny(TEXTS, TEXTING)}`, `to ${matchAny('be contacted', `(?:receive )?${TEXTS}`)}`)})*` +
    `(?:$| ${matchAny('and', 'or', 'i', 'im', 'ive', 'we', 'you', 'because', 'this', 'its')}\\b(?! ${matchAny('week', 'weekend', 'month', 'late', 'early', 'much', 'morning', 'evening')}))`
)

const POLITE_WORDS = /\b(?:please|pls|plz|just|now|thanks|thank you|thx|i said|ok|no|por favor)\b/g

/** Matches the whole text after polite words are removed. */
const WHOLE_TEXT_STOP = toWholeTextPattern(
  '(?:stop ?)+(?:it|this|that|all|already)?',
  'make it stop',
  'remove',
  'alto',
  'baja',
  'parar'
)

const UNCLEAR_CLAUSE = toWholeTextPattern(
  'stop',
  'sto+p+',
  'stpo',
  'sotp',
  'enough(?: already)?',
  'go away',
  'spam',
  '(?:im |i am |were |we are )?not interested(?: anymore)?'
)

const UNCLEAR_PHRASE = toPhrasePattern(
  `wrong ${matchAny('number', 'person')}`,
  `too many ${TEXTS}`,
  `${matchAny('fewer', 'less')} ${TEXTS}`,
  `${matchAny('tired', 'sick')} of ${FILLER}(?:getting )?${FILLER}${TEXTS}`,
  `enough ${FILLER}${TEXTS}`,
  `${matchAny('how', 'where')} did ${matchAny('you', 'u')} get ${ME_OR_US}`,
  `why ${matchAny('are you', 'do you keep')} ${TEXTING} ${ME_OR_US}`,
  `${matchAny('never', 'didnt', 'did not')} ${matchAny('signed up', 'sign up', `ask(?:ed)? for ${FILLER}${TEXTS}`)}`,
  `${STOP} calling`,
  `how ${matchAny('do', 'can')} i ${matchAny('make (?:it|this|these) stop', 'stop (?:this|these)')}`,
  `${matchAny('this is', 'report(?:ing)? (?:you|this) (?:as|for)')} ${matchAny('spam', 'harassment')}`,
  `${matchAny('fuck', 'piss', 'f')} off`,
  'no longer interested$',
  'numero equivocado'
)

/** A phone's reaction quotes our text, "Reply STOP to opt out" and all. */
const REACTION =
  /^(?:liked|loved|disliked|laughed at|emphasized|questioned|reacted .{1,16} to|\P{L}{1,16} to) ["“]/iu
const QUOTED_OPT_OUT_NOTICE = /\b(?:reply|text) stop to \w+(?: out)?/g

function splitClauses(body: string): string[] {
  return body
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\p{M}'’`]/gu, '')
    .replace(QUOTED_OPT_OUT_NOTICE, '')
    .split(/[.,;:!?\n]+| - /)
    .map((clause) => clause.replace(/[^a-z0-9]+/g, ' ').trim())
    .filter(Boolean)
}

const removePoliteWords = (text: string): string =>
  text.replace(POLITE_WORDS, '').replace(/ +/g, ' ').trim()

function isFalseMatch(before: string, words: string): boolean {
  if (THREAT.test(before)) return false
  if (ABOUT_THE_SENDER.test(before)) return STOP_DOING.test(words)
  return NOT_A_REQUEST.test(before) || (COMPLAINT.test(before) && /^(?:do|never)/.test(words))
}

function classifyClause(clause: string): StopRequest | null {
  const match = STOP_REQUEST.exec(clause)
  if (!match)
    return UNCLEAR_PHRASE.test(clause) || UNCLEAR_CLAUSE.test(removePoliteWords(clause))
      ? 'doubtful'
      : null
  const before = clause.slice(0, match.index)
  const after = clause.slice(match.index + match[0].length)
  if (isFalseMatch(before, match[0])) return classifyClause(after.trim())
  return UNCONDITIONAL_ENDING.test(after) || classifyClause(after.trim()) === 'clear'
    ? 'clear'
    : 'doubtful'
}

/**
 * Decides whether a text asks in ordinary words to stop texting. `parseIntent` handles keywords.
 */
export function detectStopRequest(body: string): StopRequest | null {
  if (REACTION.test(body.trim())) return null
  const clauses = splitClauses(body)
  if (clauses.length === 0) return /🛑|⛔|🚫|🖕/u.test(body) ? 'doubtful' : null
  if (WHOLE_TEXT_STOP.test(removePoliteWords(clauses.join(' ')))) return 'clear'
  const readings = clauses.map(classifyClause)
  if (readings.includes('clear')) return 'clear'
  return readings.includes('doubtful') ? 'doubtful' : null
}
