import { withCorrelation } from './correlation'
import { createLogger, formatForTerminal } from './logger'

function logged(write) {
  const lines = []
  write(createLogger('info', (line) => lines.push(line)))
  expect(lines).toHaveLength(1)
  return lines[0]
}

it('writes one JSON line with the correlation id, whatever the text holds', () => {
  const name = 'Avery"}\n{"level":"error'
  const line = logged((log) => withCorrelation('request-1', () => log.info({ name }, 'Booked')))
  expect(line.trimEnd()).not.toContain('\n')
  expect(JSON.parse(line)).toMatchObject({ level: 'info', correlationId: 'request-1', name })
})

it('holds no secret, message body or whole phone number', () => {
  const err = Object.assign(new Error('+15125550101 is not valid'), { config: { auth: 'hunter2' } })
  const line = logged((log) =>
    log.error({ err, token: 'hunter2', text: { body: 'hunter2' } }, 'No')
  )
  expect(line).not.toMatch(/hunter2|5125550101/)
  expect(JSON.parse(line).err.message).toBe('+***0101 is not valid')
})

it('formats a warning for a terminal as one line without control characters', () => {
  const err = new Error('No answer\n\x1b[2J')
  const line = logged((log) => log.warn({ err, feed: 'MLS' }, 'The fetch failed'))
  expect(formatForTerminal(line)).toBe("Warning: The fetch failed: No answer  [2J (feed: 'MLS')\n")
})

it('formats an error for a terminal with its request ID and stack', () => {
  const err = new Error('Broken')
  const line = logged((log) => withCorrelation('request-1', () => log.error({ err }, 'Failed')))
  expect(formatForTerminal(line)).toMatch(
    /^Error: Failed: Broken \(correlationId: 'request-1'\)\n {4}at .*logger\.test/
  )
})
