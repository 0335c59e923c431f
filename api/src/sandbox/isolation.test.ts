import { applySimulatorSettings } from './isolation'

const SIMULATED = { TWILIO_API_URL: 'http://127.0.0.1:4000', TWILIO_AUTH_TOKEN: 'simulated' }

it('replaces real credentials and addresses, and names them', () => {
  process.env.TWILIO_AUTH_TOKEN = 'real'
  process.env.TWILIO_API_URL = 'https://localhost.example.com'
  expect(applySimulatorSettings(SIMULATED).ignored).toEqual(Object.keys(SIMULATED))
  expect(process.env).toMatchObject(SIMULATED)
})

it.each(['http://localhost:5000', 'http://[::1]:5000'])(
  "keeps the operator's Twilio at %s",
  (url) => {
    Object.assign(process.env, { TWILIO_API_URL: url, TWILIO_AUTH_TOKEN: '' })
    expect(applySimulatorSettings(SIMULATED).ignored).toEqual([])
    expect(process.env).toMatchObject({ ...SIMULATED, TWILIO_API_URL: url })
  }
)
