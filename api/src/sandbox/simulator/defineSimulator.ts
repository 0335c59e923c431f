import type { AddressInfo } from 'node:net'

import Fastify, { type FastifyInstance } from 'fastify'

import { MEGABYTE } from 'src/lib/bytes'

import { type DelayedTasks, createDelayedTasks } from './delayedTasks'
import { type Fault, injectFaults, type RecordedRequest } from './faults'
import { persistState } from './persistState'

export interface RunningSimulator {
  /** These settings point Porchlight at it. An empty value unsets a real credential. */
  settings: Record<string, string>
  close(): Promise<void>
}

export interface SimulatorDefinition<Running extends RunningSimulator = RunningSimulator> {
  name: string
  /** With a state file it remembers its contents and its port across restarts. */
  start(stateFile?: string): Promise<Running>
}

export interface SimulatorContext<State> {
  /** Holds plain JSON. Read it through the context each time, because `reset` replaces it. */
  state: State
  url: string
  /** Runs `work` after a delay, unless the simulator is reset or closed first. */
  runLater(delayMs: number, work: () => unknown): void
}

export interface HttpSimulator<State>
  extends RunningSimulator,
    SimulatorContext<State>,
    Pick<DelayedTasks, 'pause' | 'catchUp'> {
  /** Lists the most recent requests. */
  requests: RecordedRequest[]
  fail(fault: Fault): void
  /** Removes the faults and ends the calls left hanging. */
  recover(): void
  reset(): void
}

interface SimulatorOptions<State> {
  name: string
  initialState(): State
  /** Routes under /_sandbox/ are for the Sandbox page and tests, and never fail. */
  routes(app: FastifyInstance, context: SimulatorContext<State>): void
  settings(context: SimulatorContext<State>): Record<string, string>
  /** Returns the service's own error body for an injected status. */
  errorBody(status: number): unknown
}

/** Form fields arrive as `URLSearchParams`, JSON as data, and anything else as a `Buffer`. */
function createApp(): FastifyInstance {
  const app = Fastify({
    bodyLimit: 32 * MEGABYTE,
    forceCloseConnections: true,
    maxParamLength: 2048,
  })
  app.addContentTypeParser(
    'application/x-www-form-urlencoded',
    { parseAs: 'string' },
    (_request, body, done) => done(null, new URLSearchParams(body as string))
  )
  app.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, body, done) => done(null, body))
  return app
}

/** Defines a loopback server that simulates an outside service and accepts injected faults. */
export function defineSimulator<State>(
  options: SimulatorOptions<State>
): SimulatorDefinition<HttpSimulator<State>> {
  async function start(stateFile?: string): Promise<HttpSimulator<State>> {
    const app = createApp()
    const faults = injectFaults(app, options.errorBody)
    const store = persistState<{ port: number; state: State }>(stateFile)
    const port = (): number => (app.server.address() as AddressInfo).port
    function save(): void {
      if (app.server.listening) store.save(() => ({ port: port(), state: simulator.state }))
    }
    const tasks = createDelayedTasks(save)

    const simulator: HttpSimulator<State> = {
      state: { ...options.initialState(), ...store.saved?.state },
      url: '',
      settings: {},
      ...faults,
      runLater: tasks.add,
      pause: tasks.pause,
      catchUp: tasks.catchUp,
      reset() {
        tasks.drop()
        faults.recover()
        faults.requests.length = 0
        simulator.state = options.initialState()
      },
      async close() {
        tasks.drop()
        store.flush()
        await app.close()
      },
    }

    app.addHook('onResponse', async (request) => {
      if (request.method !== 'GET') save()
    })
    app.get('/_sandbox/state', async () => simulator.state)
    options.routes(app, simulator)

    // Stored links, such as media and paging addresses, hold the port, so the last one is preferred.
    const host = '127.0.0.1'
    await app
      .listen({ host, port: store.saved?.port ?? 0 })
      .catch(() => app.listen({ host, port: 0 }))
    simulator.url = `http://${host}:${port()}`
    simulator.settings = options.settings(simulator)
    save()
    return simulator
  }
  return { name: options.name, start }
}
