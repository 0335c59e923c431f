import { navigate, routes } from '@redwoodjs/router'

import DeliveryCell from 'src/components/texting/delivery/DeliveryCell'
import {
  DeliveryFilters,
  type DeliveryParams,
} from 'src/components/texting/delivery/DeliveryFilters'
import { PageHeader } from 'src/ui/PageHeader'

export default function DeliveryPage({
  days,
  from,
  to,
  agentId,
  purpose,
}: DeliveryParams): JSX.Element {
  const params = { days, from, to, agentId, purpose }

  // The filters live in the URL, so that Back from the messages returns to the same view.
  function change(changes: Record<string, string>): void {
    const kept = Object.entries({ ...params, ...changes }).filter(([, value]) => value)
    navigate(routes.delivery(Object.fromEntries(kept) as Record<string, string>), { replace: true })
  }

  return (
    <>
      <PageHeader title="Delivery" description="What was sent, what arrived, and what it cost." />
      <DeliveryFilters params={params} onChange={change} />
      <DeliveryCell filter={{ ...params, days: Number(days) || undefined }} />
    </>
  )
}
