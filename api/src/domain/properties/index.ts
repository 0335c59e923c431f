// Stores the homes that can be shown, with their address, location, photo, showing hours and
// booking settings.
export { type DateOverride, parseTimeWindow, type WeeklyRule } from './availabilityRules'
export {
  createListingProperties,
  deleteListingOpenHouses,
  type ListingOpenHouseInput,
  type ListingPropertyInput,
  reassignProperty,
  setBookingOpen,
  updateListingProperty,
  upsertListingOpenHouses,
} from './listingProperties'
export { type Coordinates, locateAddress } from './locateAddress'
export {
  propertyCorrectedJob,
  requireOwnProperty,
  toPublicProperty,
  toStreetAddress,
} from './properties'
