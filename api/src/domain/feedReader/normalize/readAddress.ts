import type { ListingRecord } from '../listingRecord'
import { joinStreet, readPostalCode, splitAddress, formatStreetLine } from '../values/address'
import { readIdentifier, readDecimal, keepIfInRange } from '../values/numbers'
import { toStateCode } from '../values/states'
import { toProperCase } from '../values/text'

import type { MappedColumns, CellReader } from './mappedColumns'

type AddressValues = Pick<
  ListingRecord,
  'streetAddress' | 'city' | 'state' | 'postalCode' | 'latitude' | 'longitude'
>

/** The city's cell sometimes goes on with the state and ZIP code. */
function readCity(text: string): { city: string; state: string; postalCode: string } {
  const { city, state, postalCode } = splitAddress(`0 Street, ${text}`)
  const name = (state && city) || text
  // Some boards give a number for the town, which is not a name.
  return {
    city: /\p{L}/u.test(name) ? toProperCase(name.replace(/(?<=\p{L}{4})\.$/u, '')) : '',
    state,
    postalCode,
  }
}

export function createAddressReader(mapped: MappedColumns): CellReader<AddressValues> {
  const whole = mapped.text('UnparsedAddress')
  const number = mapped.text('StreetNumber')
  const before = mapped.text('StreetDirPrefix')
  const name = mapped.text('StreetName')
  const suffix = mapped.text('StreetSuffix')
  const after = mapped.text('StreetDirSuffix')
  const unit = mapped.text('UnitNumber')
  const getCity = mapped.cached('City', readCity)
  const getState = mapped.cached('StateOrProvince', (text) => toStateCode(text) ?? text)
  const postal = mapped.value('PostalCode', (text, cells) =>
    readPostalCode(text, Boolean(getState(cells)) && !toStateCode(getState(cells)))
  )
  const latitude = mapped.value(
    'Latitude',
    (text) => keepIfInRange(readDecimal(text), -90, 90) || null
  )
  const longitude = mapped.value(
    'Longitude',
    (text) => keepIfInRange(readDecimal(text), -180, 180) || null
  )
  const { defaults } = mapped.corrections

  return (cells, problems) => {
    const town = getCity(cells)
    const line = splitAddress(whole(cells), town.city)
    const houseNumber = readIdentifier(number(cells))
    const street =
      line.street && (/^\S*\d/.test(line.street) || !houseNumber)
        ? line.street
        : joinStreet({
            number: houseNumber,
            before: before(cells),
            name: name(cells) || line.street,
            suffix: suffix(cells),
            after: after(cells),
          })
    const state = getState(cells)
    // What the address itself says comes before a default.
    const isDefaultState = state === toStateCode(defaults.StateOrProvince ?? '')
    const isDefaultCity = town.city.toLowerCase() === defaults.City?.toLowerCase()
    const lineCity = line.city && toProperCase(line.city)
    return {
      streetAddress: formatStreetLine(street, readIdentifier(unit(cells))),
      city: (isDefaultCity && lineCity) || town.city || lineCity || null,
      state: (!isDefaultState && state) || line.state || town.state || state || null,
      postalCode: postal(cells, problems) ?? readPostalCode(line.postalCode || town.postalCode),
      latitude: latitude(cells, problems),
      longitude: longitude(cells, problems),
    }
  }
}
