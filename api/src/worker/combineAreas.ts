import {
  type AreaWorker,
  createFailedSendHandler,
  onJob,
  type Outbox,
  runAsJob,
  runSend,
  sendJob,
} from 'src/domain/outbox/api'
import { withCorrelation } from 'src/lib/correlation'
import type { Envelope } from 'src/lib/queue'

export type Registry = Required<Pick<AreaWorker, 'handlers' | 'attention'>> & {
  outbox: Outbox
}

export function combineAreas(areas: AreaWorker[]): Registry {
  const outbox = {
    channels: Object.fromEntries(
      areas.flatMap((area) => area.channels ?? []).map((channel) => [channel.name, channel])
    ),
    conditions: Object.assign({}, ...areas.map((area) => area.conditions)),
  }
  return {
    outbox,
    handlers: [
      onJob(sendJob, ({ id }) => runSend(id, outbox)),
      ...areas.flatMap((area) => area.handlers ?? []),
    ],
    attention: Object.assign(
      { send: createFailedSendHandler(outbox) },
      ...areas.map((a) => a.attention)
    ),
  }
}

export const runHandlers = (
  registry: Registry,
  jobName: string,
  envelope: Envelope
): Promise<void> =>
  withCorrelation(envelope.correlationId, async () => {
    for (const { job, run } of registry.handlers) {
      if (job.name === jobName) await runAsJob(() => run(envelope.payload))
    }
  })
