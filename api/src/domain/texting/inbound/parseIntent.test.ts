import { toKeyword, parseIntent } from './parseIntent'

const toIntent = (body) => parseIntent(body, undefined, false)
const lines = (text) => text.trim().split(/\s*\n\s*/)

it.each([
  ...['STOP', 'STOPALL', 'UNSUBSCRIBE', 'CANCEL', 'END', 'QUIT', 'REVOKE', 'OPTOUT'],
  ...[' stop ', 'Stop.', 'STOP!!!', '"stop"', 'stop all', 'Opt-Out', 'opt out', 'S T O P'],
  ...['stop\n', '\u200bStop\u00a0', 'ＳＴＯＰ', 'Stop 🛑'],
])('reads %j as an opt-out keyword', (body) => expect(toIntent(body)).toBe('stop'))

it.each([
  ['START', 'start'],
  [' unstop. ', 'start'],
  ['help?', 'help'],
  ['Info', 'help'],
])('reads %j as %s', (body, intent) => expect(toIntent(body)).toBe(intent))

it('reads YES as an opt-in only from someone who opted out', () => {
  expect(parseIntent('Yes!', undefined, true)).toBe('start')
  expect(parseIntent('Yes!', undefined, false)).toBe('none')
  expect(parseIntent('yes', 'START', false)).toBe('none')
})

it("trusts Twilio's OptOutType for an account's custom keywords", () => {
  const intents = ['STOP', 'START', 'HELP'].map((type) => parseIntent('ARRET', type, false))
  expect(intents).toEqual(['stop', 'start', 'help'])
})

it('trims only the ends of a keyword', () => {
  expect([' c. ', '¿r?', 'ok, thanks!', '👍'].map(toKeyword)).toEqual(['C', 'R', 'OK, THANKS', ''])
})

it.each(
  lines(`
    Please stop texting me
    stop texting
    STOP TEXTING ME!!!
    Can you please stop texting me?
    Could you stop messaging this number
    I need you to stop contacting me
    I asked you to stop texting me
    Please stop
    stop please
    No thanks, stop
    Stop it
    STOP STOP STOP
    I said stop
    quit texting me
    Stop sending me these messages
    stop sending me stuff
    Stop these texts please
    stop with the texts
    Stop all messages
    Please cancel all future texts
    Stop calling and texting me
    stop spamming me
    Don't text me again
    Don’t text me anymore
    do not contact me
    Do not text this number
    Dont message me ever again
    Please do not call or text me
    Never text me again
    Don't send me any more texts
    I don't want any more texts
    I do not wish to receive these messages
    I no longer want to be contacted
    I don't want to hear from you again
    I do not want you to text me anymore
    No more texts
    no more messages please
    Remove me from your list
    Please remove my number from your mailing list
    take me off your list
    Take me off of this list thanks
    Remove me
    I'd like to be removed from your list
    Lose my number
    Delete my number and leave me alone
    Put me on your do not call list
    Unsubscribe me please
    I want to unsubscribe
    I'd like to unsubscribe from these texts
    Opt me out
    I want to opt out of these messages
    I revoke my consent to receive texts
    Leave me alone
    We bought a house already. Please stop texting us.
    wrong number stop texting me
    Stop texting me I already have an agent
    Don't text me at work. Actually, don't text me again.
    dont text me at work in fact stop texting me
    I need to unsubscribe
    I need to opt out
    I need to be removed from your list
    I need to stop these texts
    Please let me opt out
    If you don't stop texting me I will report you
    If you don't take me off your list I will complain
    No me envíen más mensajes
    Deja de escribirme por favor
    ALTO
  `)
)('opts out on %j', (body) => expect(toIntent(body)).toBe('stop_in_words'))

it.each(
  lines(`
    Wrong number
    I think you have the wrong person
    Not interested
    I'm not interested, thanks
    We are no longer interested
    Too many texts
    I'm tired of these messages
    Enough already
    go away
    How did you get my number?
    Why do you keep texting me
    I never signed up for this
    This is spam
    Stop calling me
    Don't text me before 9am
    Please stop texting me at work
    stop texting me this week
    Stop texting me so much
    Stop sending me texts about condos
    Take me off the list for Saturday
    How do I make it stop
    Stop. I already have an agent.
    stopp
    🛑
  `)
)('pauses texts and asks the agent on %j', (body) => expect(toIntent(body)).toBe('doubtful'))

it.each(
  lines(`
    Can I stop by the open house at 3?
    I'll stop at the office on my way
    Is there a bus stop nearby?
    Please stop by anytime
    We can't stop thinking about that kitchen
    The rain should stop by noon
    Turn left at the stop sign
    Our next stop is the bank
    The noise was non-stop
    Can we stop the search until March?
    Please don't stop texting me
    Don't stop sending me listings!
    I don't want you to stop texting me
    Why did you stop texting me?
    Sorry, I'll stop bothering you
    I'll stop texting you now, good night
    I need to stop texting, I'm driving
    I'll stop sending messages so late
    Tell him to stop texting me
    The other agent won't stop texting me
    If you don't text me back I'll call
    Why don't you text me the address
    Don't forget to text me the gate code
    I don't get texts at the cabin
    I didn't get your message
    I need to cancel tomorrow's showing
    Please cancel
    Can you cancel the 2pm and text me a new time?
    Don't cancel, I'm on my way
    Cancel that, we can make it
    I didn't mean to unsubscribe
    Don't remove me from your list
    Can we opt out of the inspection?
    End of the month works for us
    It's the end unit, right?
    I quit my job, so we need a lower price
    Not interested in that one, what else do you have?
    No more than 400k please
    No more showings today
    Please take the house off my list
    Can you help me with the forms?
    When can we start?
    Who is this?
    No
    No thanks
    Liked “Your showing is confirmed. Reply STOP to opt out.”
    Loved "Text us to unsubscribe"
    Your showing is confirmed. Reply STOP to opt out. What does this mean?
    👍
  `)
)('does not change consent on %j', (body) => expect(toIntent(body)).toBe('none'))
