import { withCorrelation } from './correlation'
import { createLogger } from './logger'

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
