// Stores each agent's contacts, and searches, imports and exports them. It also builds a contact's
// timeline.
export {
  type ContactInput,
  formatContactName,
  isSamePerson,
  pickContactDetails,
  toContactDetails,
  upsertContact,
} from './contacts'
export {
  CONTACT_NAME_ORDER,
  requireContact,
  whereContactMatches,
  whereOwnOrShared,
} from './findContacts'
export { formatFullName, splitName } from './names'
