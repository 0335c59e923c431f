import { toCsv, readFeed, readRow } from 'test/feedFiles'

import { formatRemarks } from './formatRemarks'

const photo = (name) => `https://photos.example.com/${name}.jpg`
const badValue = (text) =>
  expect.arrayContaining([{ code: 'bad_value', message: expect.stringContaining(text) }])

// prettier-ignore
const CASES = [
  ...['$350,000 ', '350000.00', '350.000', '350.000,00', '350\u00a0000', '350K', '$0.35M', '3.5E+5', 'USD 350,000', 'From $350,000+', '３５００００'].map((Price) => [{ Price }, { price: 350000, offer: 'sale' }]),
  [{ Price: 'Auction 28 May' }, { price: null }],
  [{ Price: 'Auction 28 May, guide $910,000' }, { price: 910000 }],
  [{ Address: '3/48 STANWOOD PARK Road', Unit: '3' }, { streetAddress: '3/48 Stanwood Park Road' }],
  [{ Price: '$2,850/mo' }, { price: 2850, offer: 'rental' }],
  [{ Price: '2850', PROP_TYPE: 'RN' }, { offer: 'rental' }],
  [{ Price: '2850', Status: 'For Rent' }, { offer: 'rental', status: 'active' }],
  [{ Style: 'Contemporary/Modern', Type: 'Leasehold' }, { offer: 'sale' }],
  [{ 'Price Sq Ft List': '$185.68', 'Original Price': '440000', sold_price: '120000', Status: 'FOR_SALE' }, { price: 425000, originalPrice: 440000, closePrice: null }],
  [{ 'Close Price': '405000', Status: 'Sold' }, { price: 425000, closePrice: 405000 }],
  ...['2.5', '2,5', '2.1', '2.01', '2/1', '2f;1h', '2 full, 1 half', '3 (2 1)', '2 1/2', '2½', '2.5 ba'].map((Baths) => [{ Baths }, { bathrooms: 2.5 }]),
  [{ Baths: '1.75' }, { bathrooms: 1.75 }],
  [{ '#FBaths': '8', '#HBaths': '2' }, { bathrooms: 9 }],
  [{ Bathrooms: '', FullBathrooms: '2', ThreeQuarterBathrooms: '1' }, { bathrooms: 3 }],
  [{ BathroomsTotalInteger: '5', BathroomsPartial: '1' }, { bathrooms: 4.5 }],
  [{ Baths: '2', 'Half Baths': '1' }, { bathrooms: 2.5 }],
  [{ Beds: 'Studio' }, { bedrooms: 0 }],
  [{ Bedrooms: '2 Bed' }, { bedrooms: 2 }],
  [{ Beds: 'n/a', Baths: '#DIV/0!' }, { bedrooms: null, bathrooms: null, problems: [{ code: 'no_photo' }] }],
  [{ SqFt: '¤12,673' }, { livingArea: 12673 }],
  [{ 'Living Area': '100 m²' }, { livingArea: 1076 }],
  ...['2114', '2114.0', '2,114', '="02114"', '02114-0000'].map((Zip) => [{ Zip }, { postalCode: '02114' }]),
  [{ Zip: '21141234' }, { postalCode: '02114-1234' }],
  [{ State: 'Texas' }, { state: 'TX' }],
  [{ TOWN_NUM: '1' }, { city: null }],
  ...['57364271.0', '57,364,271', '5.7364271E+7'].map((MLS) => [{ MLS }, { mlsId: '57364271' }]),
  [{ MLS: '5.73643E+07' }, { mlsId: null, problems: badValue('5.73643E+07') }],
  [{ MLS: 'SJCA', mls_id: 'ML8196' }, { mlsId: 'ML8196' }],
  [{ MLS: undefined, Zip: '62704', Address: '412 MAPLE ST. UNIT 3' }, { identity: '412 maple st 3 62704' }],
  [{ Address: "12  NW O'FARRELL  AVE", Unit: '4B', City: 'MCLEAN' }, { streetAddress: "12 NW O'Farrell Ave #4B", city: 'McLean' }],
  [{ Address: '250 NE 5TH AVENUE #4', Unit: '4' }, { streetAddress: '250 NE 5th Avenue #4' }],
  [{ Address: '2050 Crown Blvd W, #C109' }, { streetAddress: '2050 Crown Blvd W #C109', city: null }],
  [{ Address: '12 Elm St, Apt 4, Salem, Massachusetts 1970' }, { streetAddress: '12 Elm St Apt 4', city: 'Salem', state: 'MA', postalCode: '01970' }],
  [{ Address: '12 Elm Ct, Washington' }, { streetAddress: '12 Elm Ct', city: 'Washington', state: null }],
  [{ Address: '12 Elm St NE Salt Lake City UT 84101' }, { streetAddress: '12 Elm St NE', city: 'Salt Lake City', state: 'UT' }],
  [{ Address: '12 County Road 1234' }, { streetAddress: '12 County Road 1234', postalCode: null }],
  [{ Address: '(undisclosed Address), Salem, MA 01970' }, { streetAddress: null, city: 'Salem' }],
  ...['-89.65', '\u221289,65', '(89.65)', '89.65-'].map((Longitude) => [{ Longitude }, { longitude: -89.65 }]),
  [{ Price: '0', Address: '' }, { problems: [ 'no_price', 'no_address', 'no_photo'].map((code) => ({ code })) }],
  ...Object.entries({ active: 'A,ACT,NEW,PCG,BOM,EXT,House for sale,New construction', pending: 'CTG,Active Under Contract,Option Pending', closed: 'Sold,SLD,Leased', off_market: 'Withdrawn,Inactive,Not for sale', coming_soon: 'ComingSoon,Pre On-Market' }).flatMap(([status, codes]) => codes.split(',').map((Status) => [{ Status }, { status }])),
  [{ Status: 'ZQ' }, { status: 'other', problems: [{ code: 'unknown_status' }, {}] }],
  [{ Status: '' }, { status: null, problems: [{ code: 'unknown_status' }, {}] }],
  [{ Photos: `${photo(1)}|${photo(2)};${photo(1)}, https://example.com/plan.pdf` }, { photoUrls: [photo(1), photo(2)] }],
  [{ Photos: `['${photo(1)}', '//photos.example.com/w_80,h_60/2?q=75']` }, { photoUrls: [photo(1), 'https://photos.example.com/w_80,h_60/2?q=75'] }],
  [{ Photo10: photo(10), Photo2: photo(2), 'Agent Photo': photo('agent'), PHOTO_COUNT: '2' }, { photoUrls: [photo(2), photo(10)] }],
  [{ 'Photos.Uri300': photo(300), 'Photos.UriLarge': photo('large'), 'Photos.UriThumb': photo('thumb') }, { photoUrls: [photo('large')] }],
  [{ Photo: 'javascript:alert(1)' }, { photoUrls: [] }],
  [{ Pool: 'Association,Private', Waterfront: 'N', Fireplaces: '2', Garage: '0', 'School District': '27 - HOUSTON ISD' }, { features: ['pool', 'fireplace'], schoolDistrict: 'Houston ISD' }],
  [{ InternetEntireListingDisplayYN: 'false', 'Address Opt Out': 'N' }, { mayDisplay: false, mayDisplayAddress: true }],
  [{ 'Internet Opt Out': 'Y', DisplayAddress: 'No' }, { mayDisplay: false, mayDisplayAddress: false }],
  ...['2026-12-01T14:30:00.25Z', '2026-12-01 09:30:00-0500', '1796135400'].map((Modified) => [{ Modified }, { modifiedAt: '2026-12-01T14:30:00Z' }]),
  ...['12/31/2026 2:30 PM', '31.12.2026 14:30', 'December-31-2026 02:30 pm', '31 Dec 2026 14:30', '46387.6041667'].map((Modified) => [{ Modified }, { modifiedAt: '2026-12-31T14:30:00' }]),
  ...[{ 'Open House': 'Sat 1/9/2027 1-3pm' }, { 'OH Date': '2027-01-09', 'OH Start Time': '1:00 PM', 'OH End Time': '15:00:00' }, { 'NEXT OPEN HOUSE START TIME': 'January-9-2027 01:00 PM', 'NEXT OPEN HOUSE END TIME': 'January-9-2027 03:00 PM' }].map((columns) => [columns, { openHouses: [{ startsAt: '2027-01-09T13:00:00', endsAt: '2027-01-09T15:00:00' }] }]),
  [{ 'OpenHouse.OpenHouseStartTime': '2027-01-09T19:00:00Z' }, { openHouses: [{ startsAt: '2027-01-09T19:00:00Z', endsAt: null }] }],
  [{ 'OpenHouse.OpenHouseStartTime': '2027-01-09T19:00:00Z', 'OpenHouse.OpenHouseType': 'Broker' }, { openHouses: [] }],
  [{ 'Open House Date': '2027-01-09' }, { openHouses: [], problems: badValue('lacks a clear date or time') }],
  [{ Remarks: '<p>Lake &amp;amp; golf</p><p>it&#39;s <b>big</b>\0</p><script>x()</script>' }, { remarks: "Lake & golf it's big" }],
]

it.each(CASES)('normalizes %j', async (columns, expected) => {
  expect(await readRow(columns)).toMatchObject(expected)
})

it('reports a value that it cannot read, and reads the rest of the row', async () => {
  const rows = ['Call for price', '425000'].map((Price) => ({ Price, Address: '412 Maple St' }))
  expect((await readFeed(toCsv(...rows))).records).toMatchObject([
    { price: null, problems: badValue('"Call for price" in Price') },
    { price: 425000 },
  ])
})

it.each([
  [
    'CHARMING 3BR/2BA W/ HDWD FLRS!!! LRG FNCD YD, NO HOA. 1850 SF.',
    'Charming 3 bed/2 bath with hardwood floors! Large fenced yard, no HOA. 1850 sq ft.',
  ],
  [
    'BANK APPROVED PRICE!! Views of Heritage Bay near I-75.',
    'Bank approved price! Views of Heritage Bay near I-75.',
  ],
  [
    'New LG range, a repair kit and an HVAC unit on Elm St. near the park.',
    'New LG range, a repair kit and an HVAC unit on Elm St. near the park.',
  ],
])('formats %j for posting', (remarks, formatted) => {
  expect(formatRemarks(remarks)).toBe(formatted)
})
