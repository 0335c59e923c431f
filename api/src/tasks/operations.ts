import { chatChannel } from 'src/domain/operations/alerts/announce'

import type { Area } from './area'

export const operations: Area = { channels: [chatChannel] }
