import type { QueryResolvers } from 'types/graphql'

import { loadDeliveryReport } from 'src/domain/texting/api'
import { getCurrentActor } from 'src/http/graphql/context'

export const deliveryReport: QueryResolvers['deliveryReport'] = (filter) =>
  loadDeliveryReport(getCurrentActor(), filter)
