import { defineSimulator } from '../simulator/defineSimulator'

interface AlertState {
  /** Lists what was posted to the chat webhook, oldest first. */
  posts: string[]
  /** Lists the events that were sent to Sentry. */
  events: object[]
}

const MAX_STORED = 200

/** Simulates a chat service's incoming webhook and Sentry. */
export const alertSimulator = defineSimulator<AlertState>({
  name: 'alerts',
  initialState: () => ({ posts: [], events: [] }),
  errorBody: () => 'error',

  routes(app, context) {
    app.post<{ Body?: { text?: string } }>('/hooks/porchlight', async ({ body }, reply) => {
      if (!body?.text) return reply.code(400).send('no_text')
      context.state.posts = [...context.state.posts, body.text].slice(-MAX_STORED)
      return 'ok'
    })

    app.post<{ Body: Buffer }>('/api/:project/envelope/', async ({ body }) => {
      const [, , event] = body.toString().split('\n')
      context.state.events = [...context.state.events, JSON.parse(event)].slice(-MAX_STORED)
      return {}
    })
  },

  settings: ({ url }) => ({
    ALERT_WEBHOOK_URL: `${url}/hooks/porchlight`,
    SENTRY_DSN: `${url.replace('//', '//sandbox@')}/1`,
  }),
})
