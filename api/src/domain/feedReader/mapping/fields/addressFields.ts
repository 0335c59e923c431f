import { scoreInRange, scorers, scoreMatching, strictScorers } from '../valueScores'

import type { FieldSpec } from './fieldSpec'

const ADDRESS_WORDS = 'address location geo site situs physical'

export const ADDRESS_FIELDS = {
  UnparsedAddress: {
    label: 'Address',
    sure: 'full street address, street address, full street line, address line, unparsed address, full address, address, street, street line, address street',
    likely:
      'display address, address one line, complete address, unparsed first line address, delivery line, street number name',
    possible: 'location, property, title, name',
    allows: 'location geo site situs physical street full',
    scoreValues: scorers.address,
    scoreValuesAlone: strictScorers.address,
    hasFallbacks: true,
  },
  StreetNumber: {
    label: 'Street number',
    sure: 'street number, house number, address number, st number, hse number, civic number',
    possible: 'number',
    allows: `${ADDRESS_WORDS} display`,
    scoreValues: scorers.streetNumber,
  },
  StreetDirPrefix: {
    label: 'Direction before the street',
    sure: 'street direction prefix, direction prefix, pre direction, street direction, st direction, compass point',
    likely: 'direction, compass, cp, street prefix',
    allows: `${ADDRESS_WORDS} street st`,
    scoreValues: scorers.direction,
  },
  StreetName: {
    label: 'Street name',
    sure: 'street name, st name',
    likely: 'street',
    possible: 'st',
    allows: ADDRESS_WORDS,
    scoreValues: scorers.streetName,
  },
  StreetSuffix: {
    label: 'Street type',
    sure: 'street suffix, street type, st suffix, street designation, street abbreviation, st type',
    likely: 'suffix, ssuf',
    allows: ADDRESS_WORDS,
    scoreValues: scorers.short,
  },
  StreetDirSuffix: {
    label: 'Direction after the street',
    sure: 'street direction suffix, direction suffix, postal direction',
    allows: `${ADDRESS_WORDS} street st`,
    scoreValues: scorers.direction,
  },
  UnitNumber: {
    label: 'Unit',
    sure: 'unit number, unit, apartment number',
    likely: 'address 2, address line 2, sub number, unit id',
    allows: `${ADDRESS_WORDS} street`,
    scoreValues: scorers.short,
  },
  City: {
    label: 'City',
    sure: 'city, city name, postal city',
    likely: 'city state, city state postal, mailing city',
    possible: 'township',
    allows: `${ADDRESS_WORDS} code`,
    scoreValues: scorers.words,
    hasFallbacks: true,
    defaultChoices: [],
  },
  StateOrProvince: {
    label: 'State',
    sure: 'state province, state, province, prov',
    likely: 'st, sta, region',
    allows: `${ADDRESS_WORDS} code name abbreviation`,
    scoreValues: scorers.state,
    scoreValuesAlone: strictScorers.state,
    defaultChoices: [],
  },
  PostalCode: {
    label: 'ZIP code',
    sure: 'postal code, postal',
    allows: `${ADDRESS_WORDS} 5`,
    scoreValues: scorers.postalCode,
    scoreValuesAlone: strictScorers.postalCode,
  },
  Latitude: {
    label: 'Latitude',
    sure: 'latitude',
    allows: `${ADDRESS_WORDS} coordinate map longitude`,
    scoreValues: scoreInRange(-90, 90),
    scoreValuesAlone: strictScorers.latitude,
  },
  Longitude: {
    label: 'Longitude',
    sure: 'longitude',
    allows: `${ADDRESS_WORDS} coordinate map latitude`,
    scoreValues: scoreInRange(-180, 180),
    scoreValuesAlone: strictScorers.longitude,
  },
  SubdivisionName: {
    label: 'Neighborhood',
    sure: 'subdivision, subdivision complex',
    likely: 'neighborhood, community, development',
    allows: `${ADDRESS_WORDS} name legal`,
    scoreValues: scorers.words,
  },
  HighSchoolDistrict: {
    label: 'School district',
    sure: 'school district, high school district, school system',
    likely: 'elementary school district',
    allows: 'name',
    scoreValues: scoreMatching(/\p{L}{2}/u),
  },
} satisfies Record<string, FieldSpec>
