import { readAmount } from 'src/domain/feedReader/values/numbers'
import { splitRooms } from 'src/domain/feedReader/values/rooms'

import { scoreInRange, scorers, scoreMatching, strictScorers } from '../valueScores'

import type { FieldSpec } from './fieldSpec'

const COUNT_WORDS = 'number count total room feature description'

export const HOME_FIELDS = {
  BedroomsTotal: {
    label: 'Bedrooms',
    sure: 'bed total, bed, bed all level',
    possible: 'bed above grade, bed max, bed min',
    allows: COUNT_WORDS,
    scoreValues: scorers.bedrooms,
    hasFallbacks: true,
  },
  BathroomsTotal: {
    label: 'Bathrooms',
    sure: 'bath total decimal, bath total, bath, bath total integer, bath full half',
    likely: 'bath display, bath consolidated, bath calc',
    allows: COUNT_WORDS,
    scoreValues: scorers.bathrooms,
    hasFallbacks: true,
  },
  BedroomsAndBathrooms: {
    label: 'Beds and baths together',
    sure: 'bed bath',
    allows: COUNT_WORDS,
    scoreValues: scoreMatching((value) => splitRooms(value)),
  },
  BathroomsFull: {
    label: 'Full baths',
    sure: 'bath full, f bath',
    allows: COUNT_WORDS,
    scoreValues: scoreInRange(0, 60),
  },
  BathroomsThreeQuarter: {
    label: 'Three-quarter baths',
    sure: 'bath three quarter, bath 3 qtr, tq bath',
    allows: COUNT_WORDS,
    scoreValues: scoreInRange(0, 60),
  },
  BathroomsHalf: {
    label: 'Half baths',
    sure: 'bath half, h bath',
    allows: COUNT_WORDS,
    scoreValues: scoreInRange(0, 60),
  },
  LivingArea: {
    label: 'Living area',
    sure: 'living area, living square feet, total finished square feet, square feet, finished area, interior square feet, building square feet, living size',
    likely:
      'building area, above grade finished area, above grade square feet, floor area, floor size, interior size, building size, house size, asf, square meter',
    possible: 'area, size',
    allows: 'total area square feet finished gross description house meter m 2',
    scoreValues: scorers.area,
    hasFallbacks: true,
  },
  LivingAreaUnits: {
    label: 'Unit of the living area',
    sure: 'living area unit, building area unit, area unit',
    allows: 'count',
    scoreValues: scoreMatching(/f(ee|oo)?t|met|m2|m²/i),
  },
  LotSizeAcres: {
    label: 'Lot in acres',
    sure: 'acre, acreage',
    allows: 'lot land size total number area',
    scoreValues: scoreInRange(0, 1e6),
  },
  LotSizeSquareFeet: {
    label: 'Lot in square feet',
    sure: 'lot square feet, land square feet',
    allows: 'size area total description',
    scoreValues: scoreInRange(0, 1e10, readAmount),
  },
  YearBuilt: {
    label: 'Year built',
    sure: 'year built, built, year construction',
    possible: 'year',
    allows: 'description building actual',
    scoreValues: scorers.year,
  },
  PropertySubType: {
    label: 'Property subtype',
    sure: 'sub type, structure type, dwelling type, building type',
    likely: 'style, type own',
    allows: 'description',
    scoreValues: scorers.words,
  },
  PropertyType: {
    label: 'Property type',
    sure: 'property type, property class, property category',
    likely: 'type, class, category',
    allows: 'description name label',
    scoreValues: scoreMatching(/\p{L}/u),
    defaultChoices: ['House', 'Condo', 'Townhouse', 'Apartment', 'Multi-family', 'Land'],
  },
  WaterfrontYN: {
    label: 'Waterfront',
    sure: 'waterfront yn, waterfront, water front, water frontage',
    allows: 'feature description present',
    scoreValues: scorers.anything,
  },
  PoolPrivateYN: {
    label: 'Pool',
    sure: 'pool private yn, pool private, pool yn, pool',
    allows: 'feature description swimming present type',
    scoreValues: scorers.anything,
  },
  FireplaceYN: {
    label: 'Fireplace',
    sure: 'fireplace yn, fireplace',
    allows: COUNT_WORDS,
    scoreValues: scorers.anything,
  },
  GarageYN: {
    label: 'Garage',
    sure: 'garage yn, garage space, garage',
    allows: 'number count total cap capacity parking car stall feature description',
    scoreValues: scorers.anything,
  },
  NewConstructionYN: {
    label: 'New construction',
    sure: 'new construction',
    scoreValues: scorers.flag,
  },
  PublicRemarks: {
    label: 'Public remarks',
    sure: 'public remark, marketing remark, internet remark, remark client, public description, list description, property description, remark, description, ad text',
    likely:
      'public comment, marketing comment, syndication remark, advertising remark, web remark, marketing description, mr, property information',
    possible: 'summary, overview, text',
    allows: 'for full longitude',
    isStrict: true,
    scoreValues: scorers.prose,
  },
  MediaURL: {
    label: 'Photos',
    sure: 'photo url, photo',
    likely: 'thumbnail, thumb',
    allows:
      'primary main alt all additional other cover hero first featured default large full original high hi res size small medium thumb thumbnail file path location object source carousel responsive mixed jpeg jpg webp item low',
    scoreValues: scorers.photo,
    scoreValuesAlone: strictScorers.photo,
    takesAll: true,
  },
} satisfies Record<string, FieldSpec>
