import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'

export interface Fault {
  method?: string
  /** Applies to requests whose address contains this. */
  path?: string
  /** Affects this many requests. The default is 1. */
  times?: number
  /** Affects only every nth matching request. */
  every?: number
  /** Does the work first and then fails, as a service does when only its answer is lost. */
  afterAccepting?: boolean
  /** Responds with this HTTP status, never responds, or cuts the connection. */
  answer: number | 'hang' | 'reset'
  body?: unknown
  headers?: Record<string, string>
}

export interface RecordedRequest {
  method: string
  url: string
}

interface FaultControls {
  requests: RecordedRequest[]
  fail(fault: Fault): void
  recover(): void
}

const MAX_RECORDED_REQUESTS = 5000

export function injectFaults(
  app: FastifyInstance,
  errorBody: (status: number) => unknown
): FaultControls {
  const requests: RecordedRequest[] = []
  const chosen = new WeakMap<FastifyRequest, Fault>()
  const hanging = new Set<FastifyReply>()
  let faults: (Fault & { left: number; seen: number })[] = []
  let struck = 0

  const fail = (fault: Fault): void => {
    faults.push({ ...fault, left: fault.times ?? 1, seen: 0 })
  }
  const recover = (): void => {
    faults = []
    hanging.forEach((reply) => reply.raw.destroy())
    hanging.clear()
  }

  function choose({ method, url }: FastifyRequest): Fault | undefined {
    const fault = faults
      .filter((f) => f.left > 0 && (f.method ?? method) === method && url.includes(f.path ?? ''))
      .find((f) => ++f.seen % (f.every ?? 1) === 0)
    if (!fault) return undefined
    fault.left--
    struck++
    return fault
  }

  app.addHook('preHandler', (request, reply, proceed) => {
    if (request.url.startsWith('/_sandbox/')) return proceed()
    requests.push({ method: request.method, url: request.url })
    if (requests.length > MAX_RECORDED_REQUESTS) requests.shift()
    const fault = choose(request)
    if (fault) chosen.set(request, fault)
    if (!fault || fault.afterAccepting) proceed()
    else reply.send()
  })

  app.addHook('onSend', (request, reply, payload, done) => {
    const fault = chosen.get(request)
    if (!fault) return done(null, payload)
    if (fault.answer === 'hang') return void hanging.add(reply)
    if (fault.answer === 'reset') return void reply.raw.destroy()
    reply
      .code(fault.answer)
      .type('application/json')
      .headers(fault.headers ?? {})
    done(null, JSON.stringify(fault.body ?? errorBody(fault.answer)))
  })

  app.post<{ Body: Fault }>('/_sandbox/faults', async ({ body }) => (fail(body), {}))
  app.delete('/_sandbox/faults', async () => (recover(), { struck }))
  return { requests, fail, recover }
}
