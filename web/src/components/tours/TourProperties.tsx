import { useState } from 'react'

import { Plus, X } from 'lucide-react'

import { PropertyPhoto } from 'src/components/booking/PropertyPhoto'
import PropertyChoicesCell from 'src/components/showings/PropertyChoicesCell'
import type { PropertyChoice } from 'src/components/showings/PropertyChoicesCell/PropertyChoicesCell'
import { Button, Dialog, IconButton, SearchInput } from 'src/ui'

const MOST_STOPS = 8

interface TourPropertiesProps {
  value: PropertyChoice[]
  onChange: (properties: PropertyChoice[]) => void
}

export function TourProperties({ value, onChange }: TourPropertiesProps): JSX.Element {
  // Null while the dialog is closed.
  const [search, setSearch] = useState<string | null>(null)
  const without = ({ id }: PropertyChoice): PropertyChoice[] =>
    value.filter((other) => other.id !== id)

  function add(property: PropertyChoice): void {
    onChange([...without(property), property])
    setSearch(null)
  }

  return (
    <div className="space-y-2">
      {value.map((property) => (
        <div key={property.id} className="flex items-center gap-3">
          <PropertyPhoto url={property.photoUrl} className="h-9 w-12 shrink-0 rounded-md" />
          <span className="min-w-0 flex-1">{property.address}</span>
          <IconButton
            icon={X}
            label={`Remove ${property.address}`}
            onClick={() => onChange(without(property))}
          />
        </div>
      ))}
      <Button icon={Plus} disabled={value.length >= MOST_STOPS} onClick={() => setSearch('')}>
        Add a property
      </Button>
      {search !== null && (
        <Dialog title="Add a property" onClose={() => setSearch(null)}>
          <SearchInput label="Search properties" onSearch={setSearch} />
          <PropertyChoicesCell search={search} onPick={add} />
        </Dialog>
      )}
    </div>
  )
}
