import { between, looks, share, signs } from '../looks'

import type { FieldSpec } from './fieldSpec'

const AROUND_ADDRESS = 'address location geo site situs physical'

export const PLACE_FIELDS = {
  UnparsedAddress: {
    label: 'Address',
    sure: 'full street address, street address, full street line, address line, unparsed address, full address, address, street, street line, address street',
    likely:
      'display address, address one line, complete address, unparsed first line address, delivery line, street number name',
    possible: 'location, property, title, name',
    allows: 'location geo site situs physical street full',
    scoreValues: looks.address,
    scoreValuesAlone: signs.address,
    hasFallbacks: true,
  },
  StreetNumber: {
    label: 'Street number',
    sure: 'street number, house number, address number, st number, hse number, civic number',
    possible: 'number',
    allows: `${AROUND_ADDRESS} display`,
    scoreValues: looks.streetNumber,
  },
  StreetDirPrefix: {
    label: 'Direction before the street',
    sure: 'street direction prefix, direction prefix, pre direction, street direction, st direction, compass point',
    likely: 'direction, compass, cp, street prefix',
    allows: `${AROUND_ADDRESS} street st`,
    scoreValues: looks.direction,
  },
  StreetName: {
    label: 'Street name',
    sure: 'street name, st name',
    likely: 'street',
    possible: 'st',
    allows: AROUND_ADDRESS,
    scoreValues: looks.streetName,
  },
  StreetSuffix: {
    label: 'Street type',
    sure: 'street suffix, street type, st suffix, street designation, street abbreviation, st type',
    likely: 'suffix, ssuf',
    allows: AROUND_ADDRESS,
    scoreValues: looks.short,
  },
  StreetDirSuffix: {
    label: 'Direction after the street',
    sure: 'street direction suffix, direction suffix, postal direction',
    allows: `${AROUND_ADDRESS} street st`,
    scoreValues: looks.direction,
  },
  UnitNumber: {
    label: 'Unit',
    sure: 'unit number, unit, apartment number',
    likely: 'address 2, address line 2, sub number, unit id',
    allows: `${AROUND_ADDRESS} street`,
    scoreValues: looks.short,
  },
  City: {
    label: 'City',
    sure: 'city, city name, postal city',
    likely: 'city state, city state postal, mailing city',
    possible: 'township',
    allows: `${AROUND_ADDRESS} code`,
    scoreValues: looks.words,
    hasFallbacks: true,
    defaultChoices: [],
  },
  StateOrProvince: {
    label: 'State',
    sure: 'state province, state, province, prov',
    likely: 'st, sta, region',
    allows: `${AROUND_ADDRESS} code name abbreviation`,
    scoreValues: looks.state,
    scoreValuesAlone: signs.state,
    defaultChoices: [],
  },
  PostalCode: {
    label: 'ZIP code',
    sure: 'postal code, postal',
    allows: `${AROUND_ADDRESS} 5`,
    scoreValues: looks.postalCode,
    scoreValuesAlone: signs.postalCode,
  },
  Latitude: {
    label: 'Latitude',
    sure: 'latitude',
    allows: `${AROUND_ADDRESS} coordinate map longitude`,
    scoreValues: between(-90, 90),
    scoreValuesAlone: signs.latitude,
  },
  Longitude: {
    label: 'Longitude',
    sure: 'longitude',
    allows: `${AROUND_ADDRESS} coordinate map latitude`,
    scoreValues: between(-180, 180),
    scoreValuesAlone: signs.longitude,
  },
  SubdivisionName: {
    label: 'Neighborhood',
    sure: 'subdivision, subdivision complex',
    likely: 'neighborhood, community, development',
    allows: `${AROUND_ADDRESS} name legal`,
    scoreValues: looks.words,
  },
  HighSchoolDistrict: {
    label: 'School district',
    sure: 'school district, high school district, school system',
    likely: 'elementary school district',
    allows: 'name',
    scoreValues: share(/\p{L}{2}/u),
  },
} satisfies Record<string, FieldSpec>
