import type { Outbox } from 'src/domain/outbox/channel'
import { applyDecision } from 'src/domain/outbox/decisions'
import { asJob } from 'src/domain/outbox/restored'
import { runSend } from 'src/domain/outbox/run'
import { sendJob } from 'src/domain/outbox/sends'
import { withCorrelation } from 'src/lib/correlation'
import type { Envelope } from 'src/lib/queue'

import { type Area, on } from './area'

export type Wiring = Required<Pick<Area, 'handlers' | 'responders' | 'attention'>> & {
  outbox: Outbox
}

export function combine(areas: Area[]): Wiring {
  const outbox = {
    channels: Object.fromEntries(
      areas.flatMap((area) => area.channels ?? []).map((channel) => [channel.name, channel])
    ),
    conditions: Object.assign({}, ...areas.map((area) => area.conditions)),
  }
  return {
    outbox,
    handlers: [
      on(sendJob, ({ id }) => runSend(id, outbox)),
      ...areas.flatMap((area) => area.handlers ?? []),
    ],
    responders: areas.flatMap((area) => area.responders ?? []),
    attention: Object.assign({ send: applyDecision(outbox) }, ...areas.map((a) => a.attention)),
  }
}

export const runHandlers = (wiring: Wiring, jobName: string, envelope: Envelope): Promise<void> =>
  withCorrelation(envelope.correlationId, async () => {
    for (const { job, run } of wiring.handlers) {
      if (job.name === jobName) await asJob(() => run(envelope.payload))
    }
  })
