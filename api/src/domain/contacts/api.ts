export { formatContactName, MAX_CONTACT_NAME_LENGTH, pickContactDetails } from './contacts'
export { addContact, deleteContactById, editContact, recordConsentByAgent } from './editContact'
export { streamConsentRows, streamContactRows, toCsvStream } from './exportCsv'
export {
  CONTACT_NAME_ORDER,
  requireContact,
  whereContactMatches,
  whereOwnOrShared,
} from './findContacts'
export {
  type ContactFile,
  contactFileTooLarge,
  MAX_CONTACT_FILE_BYTES,
  readContactFile,
} from './import/readContactFile'
export {
  countImportOutcome,
  planContactImport,
  saveContactImport,
} from './import/saveContactImport'
export { formatFullName } from './names'
export { loadContactTimeline, TIMELINE_SOURCES } from './timeline'
