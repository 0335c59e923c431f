import type { ReactNode } from 'react'

import clsx from 'clsx'
import { Clock, Globe, ShieldCheck } from 'lucide-react'
import type { BookableProperty } from 'types/graphql'

import { formatMinutes, formatZone, splitAddress } from 'src/lib/format'
import { Avatar } from 'src/ui/Badge'
import { PropertyPhoto } from 'src/ui/PropertyPhoto'

interface PropertyFrameProps {
  property: Pick<
    BookableProperty,
    | 'address'
    | 'timeZone'
    | 'photoUrl'
    | 'agentName'
    | 'brokerageName'
    | 'showingMinutes'
    | 'needsApproval'
  >
  /** Puts the children above the home's details on a narrow screen. */
  childrenFirst?: boolean
  children: ReactNode
}

/** Lays out a client's page with the home on one side and the children on the other. */
export function PropertyFrame({
  property,
  childrenFirst,
  children,
}: PropertyFrameProps): JSX.Element {
  const { street, place } = splitAddress(property.address)
  const facts = [
    { icon: Clock, text: `Private showing, ${formatMinutes(property.showingMinutes)}` },
    { icon: Globe, text: formatZone(property.timeZone) },
    ...(property.needsApproval ? [{ icon: ShieldCheck, text: 'Confirmed once approved' }] : []),
  ]
  return (
    <div className="grid w-full max-w-2xl grid-cols-1 overflow-hidden rounded-2xl border bg-white shadow-raised lg:max-w-[64rem] lg:grid-cols-[21rem_minmax(0,1fr)]">
      <div className="flex flex-col lg:border-r">
        <PropertyPhoto
          eager
          url={property.photoUrl}
          className="aspect-[2/1] w-full lg:aspect-[3/2]"
        />
        <div className="flex flex-1 flex-col gap-4 p-5 sm:p-6">
          <h1 className="text-2xl font-semibold leading-7 tracking-tight">
            {street}{' '}
            <span className="mt-0.5 block text-base font-normal tracking-normal text-muted">
              {place}
            </span>
          </h1>
          <ul className="flex-1 space-y-2 text-stone-700">
            {facts.map(({ icon: Icon, text }) => (
              <li key={text} className="flex items-center gap-2.5">
                <Icon aria-hidden size={16} className="text-muted" />
                {text}
              </li>
            ))}
          </ul>
          <div className="flex items-center gap-2.5 lg:border-t lg:pt-4">
            <Avatar name={property.agentName} />
            <div className="min-w-0">
              <p className="font-medium">{property.agentName}</p>
              <p className="text-xs text-muted">{property.brokerageName}</p>
            </div>
          </div>
        </div>
      </div>
      <div
        className={clsx(
          'p-5 sm:p-7 lg:min-h-[30rem]',
          childrenFirst ? 'max-lg:order-first' : 'max-lg:border-t'
        )}
      >
        {children}
      </div>
    </div>
  )
}
