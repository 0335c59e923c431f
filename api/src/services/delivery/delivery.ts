import type { QueryResolvers } from 'types/graphql'

import { loadDeliveryReport } from 'src/domain/texting/api'
import { currentActor } from 'src/http/graphql/context'

export const deliveryReport: QueryResolvers['deliveryReport'] = (filter) =>
  loadDeliveryReport(currentActor(), filter)
