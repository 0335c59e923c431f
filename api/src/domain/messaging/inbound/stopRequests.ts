type StopRequest = 'clear' | 'doubtful'

const any = (...options: string[]): string => `(?:${options.join('|')})`
const phrase = (...options: string[]): RegExp => new RegExp(`\\b${any(...options)}\\b`)
const whole = (...options: string[]): RegExp => new RegExp(`^${any(...options)}$`)

const US = any('me', 'us', 'this (?:number|phone)', 'my (?:number|phone|cell)')
const TEXTS = any(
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
const TEXTING = any(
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
const FILLER = `(?:${any('all', 'any', 'more', 'further', 'future', 'other', 'another', 'of', 'the', 'these', 'those', 'this', 'your', 'ur', 'with', 'automated', 'automatic', 'marketing', 'damn', 'stupid', 'fucking', 'annoying')} )*`
const STOP = any('stop', 'quit', 'cease', 'discontinue')
const DO_NOT = `${any('dont', 'do not', 'never')}(?: ever)?`
const DO_NOT_WANT = `${any('dont', 'do not', 'no longer')} ${any('want', 'wish', 'consent', 'agree')}`
const LIST = `(?:\\w+ ){0,3}?${any('lists?', 'database', 'system', 'contacts', 'records', TEXTS)}`

/** Matches requests to stop. They are clear unless the words after them set a limit. */
const REQUEST = phrase(
  `${STOP} (?:calling (?:me )?(?:and|or) )?${FILLER}${TEXTING}(?: (?:and|or) calling)?(?: ${US})?`,
  `${any(STOP, 'cancel', 'end')} (?:sending (?:${US} )?)?${FILLER}${TEXTS}`,
  `${STOP} sending ${US} ${any('stuff', 'things', 'this', 'these', 'anything')}`,
  `${DO_NOT} (?:call (?:me )?or )?${any('text', 'txt', 'message', 'contact', 'bother')}(?: or call)? ${any(US, '(?=again|anymore)\\w+')}`,
  `${DO_NOT} ${any('text', 'txt', 'contact')}$`,
  `${DO_NOT} send (?:${US} )?${FILLER}${TEXTS}`,
  `${DO_NOT_WANT} (?:to )?(?:${any('receive', 'receiving', 'get', 'getting')} )?${FILLER}${TEXTS}`,
  `${DO_NOT_WANT} ${any('to be (?:texted|contacted|messaged)', 'to hear from you', `you (?:to )?${any('text', 'contact', TEXTING)} ${US}`)}`,
  `no ${any('more', 'further')} ${any(TEXTS, TEXTING, 'contact')}`,
  `${any('take', 'remove', 'delete', 'drop', 'get')} ${any(US, 'my name', 'my info')} ${any('off', 'from', 'out')} ${LIST}`,
  `be ${any('removed', 'taken')} ${any('off', 'from')} ${LIST}`,
  `${any('lose', 'delete', 'remove', 'forget')} ${any('my', 'this')} (?:phone )?number`,
  `${any('remove me', 'take me off')}(?= please$|$)`,
  `(?:put|add) ${US} (?:on|to) \\w+ do not ${any('call', 'text', 'contact')} list`,
  `unsubscribe(?: ${US})?`,
  `opt(?:ing)? ?(?:${US} )?out(?! of (?!${FILLER}${any(TEXTS, TEXTING, 'everything', 'this$')}))`,
  `${any('revoke', 'revoking', 'withdraw', 'withdrawing')} (?:my )?${any('consent', 'permission')}`,
  `leave ${any('me', 'us')} alone`,
  `no (?:me )?${any('envien?s?', 'manden?s?')} (?:mas )?${any('mensajes', 'textos')}`,
  `(?:deja|deje|dejen) de ${any('escribirme', '(?:enviarme|mandarme) (?:mensajes|textos)')}`,
  'no (?:quiero )?mas (?:mensajes|textos)'
)

/** Matches preceding words that negate the request, or make it about someone else's texting. */
const NOT_A_REQUEST = new RegExp(
  `\\b${any(
    `${any('dont', 'do not', 'never', 'didnt', 'did not', 'not', 'cant', 'wont')}(?: ever)?(?: ${any('want', 'mean', 'trying', 'asking')}(?: you)? to)?`,
    `${any('did', 'if', 'when')} ${any('you', 'u', 'i', 'we')}`,
    `${any('he', 'she', 'they', 'him', 'her', 'them')}(?: to| will| would)?`
  )} $`
)

/** "I need to stop texting" is about the sender, while "I need to unsubscribe" is a request. */
const THEIR_OWN = new RegExp(
  `\\b${any('ill', 'i will', 'i can', 'i should', 'let me', 'ive got to', 'i have to', 'i need to', 'gotta')}(?: just)? $`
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
const NO_LIMIT = new RegExp(
  `^(?: ${any('please', 'pls', 'plz', 'now', 'right now', 'immediately', 'asap', 'again', 'ever', 'anymore', 'any more', 'already', 'thanks?', 'thank you', 'thx', 'for good', 'at all', 'ok', `${any('to', 'at', 'on')} ${US}`, 'from you', 'por favor', `${any('from', 'off')} ${LIST}`, `of ${FILLER}${any(TEXTS, TEXTING)}`, `to ${any('be contacted', `(?:receive )?${TEXTS}`)}`)})*` +
    `(?:$| ${any('and', 'or', 'i', 'im', 'ive', 'we', 'you', 'because', 'this', 'its')}\\b(?! ${any('week', 'weekend', 'month', 'late', 'early', 'much', 'morning', 'evening')}))`
)

const COURTESY = /\b(?:please|pls|plz|just|now|thanks|thank you|thx|i said|ok|no|por favor)\b/g

/** Matches the whole text after polite words are removed. */
const BARE_STOP = whole(
  '(?:stop ?)+(?:it|this|that|all|already)?',
  'make it stop',
  'remove',
  'alto',
  'baja',
  'parar'
)

const BARE_DOUBT = whole(
  'stop',
  'sto+p+',
  'stpo',
  'sotp',
  'enough(?: already)?',
  'go away',
  'spam',
  '(?:im |i am |were |we are )?not interested(?: anymore)?'
)

const DOUBT = phrase(
  `wrong ${any('number', 'person')}`,
  `too many ${TEXTS}`,
  `${any('fewer', 'less')} ${TEXTS}`,
  `${any('tired', 'sick')} of ${FILLER}(?:getting )?${FILLER}${TEXTS}`,
  `enough ${FILLER}${TEXTS}`,
  `${any('how', 'where')} did ${any('you', 'u')} get ${US}`,
  `why ${any('are you', 'do you keep')} ${TEXTING} ${US}`,
  `${any('never', 'didnt', 'did not')} ${any('signed up', 'sign up', `ask(?:ed)? for ${FILLER}${TEXTS}`)}`,
  `${STOP} calling`,
  `how ${any('do', 'can')} i ${any('make (?:it|this|these) stop', 'stop (?:this|these)')}`,
  `${any('this is', 'report(?:ing)? (?:you|this) (?:as|for)')} ${any('spam', 'harassment')}`,
  `${any('fuck', 'piss', 'f')} off`,
  'no longer interested$',
  'numero equivocado'
)

/** A phone's reaction quotes our text, "Reply STOP to opt out" and all. */
const REACTION =
  /^(?:liked|loved|disliked|laughed at|emphasized|questioned|reacted .{1,16} to|\P{L}{1,16} to) ["“]/iu
const OUR_OWN_WORDS = /\b(?:reply|text) stop to \w+(?: out)?/g

function clausesOf(body: string): string[] {
  return body
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\p{M}'’`]/gu, '')
    .replace(OUR_OWN_WORDS, '')
    .split(/[.,;:!?\n]+| - /)
    .map((clause) => clause.replace(/[^a-z0-9]+/g, ' ').trim())
    .filter(Boolean)
}

const withoutCourtesy = (text: string): string =>
  text.replace(COURTESY, '').replace(/ +/g, ' ').trim()

function isNoRequest(before: string, words: string): boolean {
  if (THREAT.test(before)) return false
  if (THEIR_OWN.test(before)) return STOP_DOING.test(words)
  return NOT_A_REQUEST.test(before) || (COMPLAINT.test(before) && /^(?:do|never)/.test(words))
}

function readClause(clause: string): StopRequest | null {
  const match = REQUEST.exec(clause)
  if (!match)
    return DOUBT.test(clause) || BARE_DOUBT.test(withoutCourtesy(clause)) ? 'doubtful' : null
  const before = clause.slice(0, match.index)
  const after = clause.slice(match.index + match[0].length)
  if (isNoRequest(before, match[0])) return readClause(after.trim())
  return NO_LIMIT.test(after) || readClause(after.trim()) === 'clear' ? 'clear' : 'doubtful'
}

/**
 * Decides whether a text asks in ordinary words to stop texting. `parseIntent` handles keywords.
 */
export function readStopRequest(body: string): StopRequest | null {
  if (REACTION.test(body.trim())) return null
  const clauses = clausesOf(body)
  if (clauses.length === 0) return /🛑|⛔|🚫|🖕/u.test(body) ? 'doubtful' : null
  if (BARE_STOP.test(withoutCourtesy(clauses.join(' ')))) return 'clear'
  const readings = clauses.map(readClause)
  if (readings.includes('clear')) return 'clear'
  return readings.includes('doubtful') ? 'doubtful' : null
}
