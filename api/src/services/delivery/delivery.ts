import type { QueryResolvers } from 'types/graphql'

import { deliveryReport as loadDeliveryReport } from 'src/domain/delivery/report'
import { actor } from 'src/server/actor'

export const deliveryReport: QueryResolvers['deliveryReport'] = (filter) =>
  loadDeliveryReport(actor(), filter)
