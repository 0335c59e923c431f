import { readFeed } from 'test/feedFiles'

const photo = (name) => `https://photos.example.com/${name}.jpg`
const REMARKS = 'Bright home on a quiet street.'
const HOME = {
  mlsId: '7100234',
  price: 425000,
  streetAddress: '412 Maple St',
  city: 'Springfield',
  state: 'IL',
  postalCode: '62704',
  bedrooms: 3,
  bathrooms: 2.5,
  status: 'active',
  photoUrls: [photo(1)],
}
const RESO = {
  ListingKey: 'EX7100234',
  ListingId: '7100234',
  ListPrice: 425000,
  StandardStatus: 'Active',
  City: 'Springfield',
  StateOrProvince: 'IL',
  PostalCode: '62704',
  BedroomsTotal: 3,
  BathroomsFull: 2,
  BathroomsHalf: 1,
  BathroomsTotalInteger: 3,
}

// Each layout is one fictitious home in a system's style. It is read with one record and with two.
// prettier-ignore
const JSON_LAYOUTS = [
  ['Trestle', (value) => ({ '@odata.context': 'https://mls.example.com/$metadata', value }), { ...RESO, StandardStatus: 'ActiveUnderContract', MlsStatus: 'Backup', UnparsedAddress: '412 Maple St', PrivateRemarks: 'Seller is eager to move.', PublicRemarks: REMARKS, Media: [{ Order: 3, MediaURL: photo(3), MediaCategory: 'Photo', Permission: ['Private'] }, { Order: 2, MediaURL: photo(2), MediaCategory: 'Photo', ShortDescription: 'The kitchen and its island' }, { Order: 0, MediaURL: photo('plan'), MediaCategory: 'FloorPlan' }, { Order: 1, MediaURL: photo(1), MediaCategory: 'Photo' }] }, { status: 'pending', remarks: REMARKS, photoUrls: [photo(1), photo(2)] }],
  ['Bridge', (bundle) => ({ success: true, status: 200, bundle, total: 2 }), { ...RESO, UnparsedAddress: '412 Maple St, Springfield IL 62704', Coordinates: [-89.65, 39.78], Media: [{ MediaURL: photo(1), MimeType: 'image/jpeg' }] }, {}],
  ['MLS Grid', (value) => ({ value }), { ...RESO, MlgCanView: false, MlgCanUse: ['IDX'], InternetEntireListingDisplayYN: true, StreetNumber: '412', StreetName: 'Maple', StreetSuffix: 'St', EXM_CurrentPrice: '410000', Rooms: [{ RoomType: 'Bedroom', RoomArea: 140 }, { RoomType: 'Kitchen', RoomArea: 200 }], UnitTypes: [{ UnitTypeBedsTotal: 1, UnitTypeActualRent: 900 }], Media: [{ MediaURL: photo(1) }] }, { mayDisplay: false, livingArea: null, offer: 'sale' }],
  ['Realtor.com', (results) => ({ data: { home_search: { count: 2, results } } }), { property_id: '9912345678', listing_id: '2961234567', status: 'for_sale', list_price: 425000, last_sold_price: 200000, source: { id: 'EXIL', listing_id: '7100234', agents: [{ agent_name: 'Avery Sample', office_name: 'Example Realty' }] }, description: { beds: 3, baths: 3, baths_full: 2, baths_half: 1, sqft: 1850, lot_sqft: 10890, type: 'single_family', text: REMARKS }, location: { address: { line: '412 Maple St', city: 'Springfield', state: 'Illinois', state_code: 'IL', postal_code: '62704', coordinate: { lat: 39.78, lon: -89.65 } }, street_view_url: photo('street') }, primary_photo: { href: photo(1) }, branding: [{ photo: photo('logo'), name: 'Example Realty' }] }, { livingArea: 1850, remarks: REMARKS, latitude: 39.78 }],
  ['Zillow search', (listResults) => ({ cat1: { searchResults: { listResults, mapResults: [] } } }), { zpid: '88001', id: '88001', imgSrc: photo(1), detailUrl: 'https://www.example.com/p/1', statusType: 'FOR_SALE', statusText: 'House for sale', price: '$425,000', unformattedPrice: 425000, address: '412 Maple St, Springfield, IL 62704', addressStreet: '412 Maple St', addressCity: 'Springfield', addressState: 'IL', addressZipcode: '62704', isUndisclosedAddress: false, beds: 3, baths: 2.5, area: 1850, latLong: { latitude: 39.78, longitude: -89.65 }, hdpData: { homeInfo: { price: 425000, city: 'Springfield', bedrooms: 3, zestimate: 431000 } } }, { mlsId: null, identity: '88001', mayDisplayAddress: true, latitude: 39.78, longitude: -89.65 }],
  ['Zillow detail', (homes) => homes, { zpid: 88001, homeStatus: 'FOR_SALE', price: 425000, bedrooms: 3, bathrooms: 3, resoFacts: { bathroomsFull: 2, bathroomsHalf: 1 }, address: { streetAddress: '412 Maple St', city: 'Springfield', state: 'IL', zipcode: '62704' }, attributionInfo: { mlsId: '7100234', agentName: 'Avery Sample' }, description: REMARKS, originalPhotos: [{ mixedSources: { jpeg: [{ url: photo('small'), width: 192 }, { url: photo(1), width: 1536 }] } }], priceHistory: [{ price: 200000, event: 'Sold' }], nearbyHomes: [{ zpid: 1, price: 300000, bedrooms: 2, address: { streetAddress: '9 Oak Ave', city: 'Chatham' } }, { zpid: 2, price: 310000, bedrooms: 4, address: { streetAddress: '11 Oak Ave', city: 'Chatham' } }] }, {}],
  ['Redfin', (homes) => ({ version: 1, payload: { homes } }), { mlsId: { label: 'MLS#', value: '7100234' }, mlsStatus: 'Active', price: { value: 425000, level: 1 }, sqFt: { value: 1850, level: 1 }, pricePerSqFt: { value: 230 }, beds: 3, baths: 2.5, location: { value: 'Oak Hills' }, streetLine: { value: '412 Maple St', level: 1 }, unitNumber: { level: 1 }, city: 'Springfield', state: 'IL', zip: '62704', listingId: 190000001, propertyId: 5500001, listingRemarks: REMARKS }, { photoUrls: [], livingArea: 1850 }],
  ['Repliers', (listings) => ({ page: 1, listings }), { mlsNumber: '7100234', status: 'A', lastStatus: 'New', type: 'Sale', listPrice: '425000.00', soldPrice: '0.00', address: { streetNumber: '412', streetName: 'Maple', streetSuffix: 'St', city: 'Springfield', state: 'Illinois', zip: '62704', area: 'Sangamon' }, details: { numBedrooms: '3', numBedroomsPlus: '1', numBathrooms: '2.5', description: REMARKS }, images: [photo(1)], permissions: { displayAddressOnInternet: 'N', displayPublic: 'Y' }, agents: [{ name: 'Avery Sample', brokerage: { name: 'Example Realty', address: { city: 'Chatham' } } }] }, { mayDisplayAddress: false, agentName: 'Avery Sample', officeName: 'Example Realty' }],
  ['Realtor.ca', (Results) => ({ ErrorCode: { Id: 200 }, Paging: { CurrentPage: 1 }, Results }), { Id: '2900001', MlsNumber: '7100234', PublicRemarks: REMARKS, Building: { BathroomTotal: '2', Bedrooms: '2 + 1', SizeInterior: '171.87 m2', Type: 'House' }, Individual: [{ Name: 'Avery Sample', Photo: photo('agent'), Organization: { Name: 'Example Realty', Address: { AddressText: '9 Oak Ave|Ottawa, Ontario K1A0B1' } } }], Property: { Price: '$425,000', Address: { AddressText: '412 MAPLE ST|Ottawa, Ontario K1A0B1', Latitude: '45.4' }, Photo: [{ HighResPath: photo(1), MedResPath: photo('medium'), LowResPath: photo('low') }] }, PostalCode: 'K1A0B1', StatusId: '1' }, { city: 'Ottawa', state: 'ON', postalCode: 'K1A 0B1', bathrooms: 2, status: null, livingArea: 1850 }],
  ['GeoJSON', (features) => ({ type: 'FeatureCollection', features }), { type: 'Feature', geometry: { type: 'Point', coordinates: [-89.65, 39.78] }, properties: { mls: '7100234', price: 425000, address: '412 Maple St, Springfield, IL 62704', beds: 3, baths: 2.5, status: 'active', photo: photo(1) } }, {}],
  ['keyed by number', (homes) => ({ listings: { ...homes } }), { ...RESO, UnparsedAddress: '412 Maple St', Photos: [photo(1)] }, {}],
  ['search index', (hits) => ({ took: 3, hits: { total: 2, hits } }), { _index: 'homes', _source: { ...RESO, UnparsedAddress: '412 Maple St', Photos: [photo(1)] } }, {}],
]

// prettier-ignore
const XML_LAYOUTS = [
  ['Trulia', '<properties>@</properties>', `<property><listing-type>resale</listing-type><status>for sale</status><location><street-address>412 Maple St</street-address><city-name>Springfield</city-name><state-code>IL</state-code><zipcode>62704</zipcode><display-address>no</display-address></location><details><price>425000</price><num-bedrooms>3</num-bedrooms><num-full-bathrooms>2</num-full-bathrooms><num-half-bathrooms>1</num-half-bathrooms><living-area-square-feet>1850</living-area-square-feet><mlsId>7100234</mlsId><description>${REMARKS}</description></details><pictures><picture><picture-url>${photo(1)}</picture-url><picture-description>The front of the house</picture-description></picture></pictures><agent><agent-name>Avery Sample</agent-name><agent-picture-url>${photo('agent')}</agent-picture-url></agent><open-homes><open-home><start-time>13:00</start-time><end-time>15:00</end-time><date>2027-01-09</date></open-home></open-homes></property>`, { mayDisplayAddress: false, remarks: REMARKS, openHouses: [{ startsAt: '2027-01-09T13:00:00', endsAt: '2027-01-09T15:00:00' }] }],
  ['REAXML', '<propertyList date="2026-12-01-12:30:00">@</propertyList>', `<residential modTime="2026-12-01-12:30:00" status="current"><agentID>EXAMPL</agentID><uniqueID>7100234</uniqueID><listingAgent id="1"><name>Avery Sample</name></listingAgent><price display="yes">425000</price><priceView>Offers invited</priceView><address display="no"><subNumber>4</subNumber><streetNumber>412</streetNumber><street>Maple St</street><suburb display="yes">Richmond</suburb><state>VIC</state><postcode>3121</postcode></address><category name="House"/><description>${REMARKS}</description><features><bedrooms>3</bedrooms><bathrooms>2</bathrooms></features><objects><img id="m" url="${photo(1)}"/><img id="a"/><floorplan id="1" url="${photo('plan')}"/></objects></residential>`, { streetAddress: '412 Maple St #4', city: 'Richmond', state: 'VIC', postalCode: '3121', bathrooms: 2, mayDisplayAddress: false }],
  ['RETS standard XML', '<RETS ReplyCode="0"><COUNT Records="2"/><REData><REProperties>@</REProperties></REData></RETS>', '<ResidentialProperty><Listing><StreetAddress><StreetNumber>412</StreetNumber><StreetName>Maple</StreetName><StreetSuffix>St</StreetSuffix><City>Springfield</City><StateOrProvince>IL</StateOrProvince><PostalCode>62704</PostalCode></StreetAddress><ListingData><ListPrice>425000</ListPrice><REAgent><FirstName>Avery</FirstName></REAgent></ListingData><MLSInformation><ListingStatus Status="Active"/></MLSInformation><ListingID>7100234</ListingID></Listing><Bedrooms>3</Bedrooms><Baths><BathsFull>2</BathsFull><BathsHalf>1</BathsHalf></Baths></ResidentialProperty>', { photoUrls: [] }],
  ['CREA RETS', '<RETS ReplyCode="0"><RETS-RESPONSE><Pagination><Limit>100</Limit></Pagination>@</RETS-RESPONSE></RETS>', `<PropertyDetails ID="2900001"><ListingID>7100234</ListingID><AgentDetails ID="1"><Name>Avery Sample</Name><Office ID="2"><Name>Example Realty</Name><Address><StreetAddress>9 Oak Ave</StreetAddress><City>Kanata</City></Address></Office></AgentDetails><Building><BathroomTotal>3</BathroomTotal><BedroomsTotal>3</BedroomsTotal><HalfBathTotal>1</HalfBathTotal></Building><Address><StreetAddress>412 MAPLE ST</StreetAddress><City>Ottawa</City><Province>Ontario</Province><PostalCode>K1A0B1</PostalCode></Address><Photo><PropertyPhoto><SequenceId>1</SequenceId><ThumbnailURL>${photo('thumb')}</ThumbnailURL><PhotoURL>${photo('medium')}</PhotoURL><LargePhotoURL>${photo(1)}</LargePhotoURL></PropertyPhoto></Photo><Price>425000.00</Price><TransactionType>For sale</TransactionType></PropertyDetails>`, { city: 'Ottawa', state: 'ON', postalCode: 'K1A 0B1', status: null, officeName: 'Example Realty' }],
  ['catalog XML', '<listings><title>Example Realty</title>@</listings>', `<listing><home_listing_id>7100234</home_listing_id><name>Charming home</name><availability>for_sale</availability><address format="simple"><component name="addr1">412 Maple St</component><component name="city">Springfield</component><component name="region">Illinois</component><component name="postal_code">62704</component></address><image><url>${photo(1)}</url></image><num_beds>3</num_beds><num_baths>2.5</num_baths><price>425000 USD</price></listing>`, {}],
  ['attribute rows', '<export>@</export>', `<row MLS="7100234" Price="425000" Address="412 Maple St" City="Springfield" State="IL" Zip="62704" Beds="3" Baths="2.5" Status="A" Photo="${photo(1)}"/>`, {}],
  ['RSS', '<rss xmlns:g="http://example.com/g"><channel><title>Homes</title><description>All of our homes for sale</description>@</channel></rss>', `<item><title>Charming home</title><description>${REMARKS}</description><g:mls_listing_id>7100234</g:mls_listing_id><g:location>412 Maple St, Springfield, IL 62704, USA</g:location><g:price>425000</g:price><g:bedrooms>3</g:bedrooms><g:bathrooms>2.5</g:bathrooms><g:listing_status>active</g:listing_status><g:image_link>${photo(1)}</g:image_link></item>`, {}],
  ['grouped by office', '<feed><office><name>Example Realty</name><city>Chatham</city><listings>@</listings></office></feed>', `<listing><mls>7100234</mls><price>425000</price><address>412 Maple St, Springfield, IL 62704</address><beds>3</beds><baths>2.5</baths><status>Active</status><photo>${photo(1)}</photo></listing>`, {}],
]

const second = (text) => text.replaceAll('7100234', '7100235').replaceAll('88001', '88002')

async function expectHomes(documentOf, record, differences) {
  const home = { ...HOME, ...differences }
  expect((await readFeed(documentOf([record]))).records).toMatchObject([home])
  const { records } = await readFeed(documentOf([record, second(record)]))
  expect(records).toMatchObject([home, { price: 425000 }])
}

it.each(JSON_LAYOUTS)('reads the %s layout', (_name, wrap, record, differences) =>
  expectHomes(
    (texts) => JSON.stringify(wrap(texts.map((text) => JSON.parse(text)))),
    JSON.stringify(record),
    differences
  )
)

it.each(XML_LAYOUTS)('reads the %s layout', (_name, wrapper, record, differences) =>
  expectHomes((texts) => wrapper.replace('@', texts.join('\n')), record, differences)
)
