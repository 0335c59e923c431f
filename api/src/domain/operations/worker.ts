import type { AreaWorker } from 'src/domain/outbox'

import { chatChannel } from './alerts/queueAlerts'

export const operationsWorker: AreaWorker = { channels: [chatChannel] }
