import * as report from 'src/domain/delivery/report'
import { actor } from 'src/server/actor'

export const deliveryReport = (filter: report.DeliveryFilter): Promise<report.DeliveryReport> =>
  report.deliveryReport(actor(), filter)
