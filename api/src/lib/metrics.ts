import { Counter, Histogram, Registry } from 'prom-client'

/** Holds this process's metrics. Prometheus scrapes each process separately. */
export const metricsRegistry = new Registry()

const counter = <Label extends string>(
  name: string,
  help: string,
  labelNames: Label[]
): Counter<Label> =>
  new Counter({ name: `porchlight_${name}_total`, help, labelNames, registers: [metricsRegistry] })

export const sendCounter = counter('sends', 'Attempts to send, by outcome.', ['channel', 'outcome'])

export const errorCounter = counter(
  'errors',
  'Failed attempts by kind of failure, and unexpected errors.',
  ['kind']
)

export const requestCounter = counter('http_requests', 'Requests answered.', ['route', 'status'])

export const callbackCounter = counter('callbacks', 'Webhook calls answered.', [
  'webhook',
  'status',
])

export const signatureFailureCounter = counter(
  'signature_failures',
  'Webhook calls refused for a missing or wrong signature or token.',
  ['webhook']
)

export const callbackSeconds = new Histogram({
  name: 'porchlight_callback_duration_seconds',
  help: 'Time taken to answer a webhook call.',
  labelNames: ['webhook'],
  buckets: [0.005, 0.01, 0.025, 0.05, 0.1, 0.2, 0.5, 1, 2.5, 5, 15],
  registers: [metricsRegistry],
})
