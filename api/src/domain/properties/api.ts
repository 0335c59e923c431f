export { DEFAULT_HOURS, weeklyRulesSchema } from './availabilityRules'
export { loadDefaultHours } from './listingProperties'
export { deletePropertyPhoto, MAX_PROPERTY_PHOTO_BYTES, savePropertyPhoto } from './photo'
export {
  createProperty,
  deleteProperty,
  requireOwnProperty,
  toPublicProperty,
  updateProperty,
} from './properties'
