// Exports or erases everything stored about one person, and removes old records after their
// retention period.
export { erasePerson, previewErasure } from './erasePerson'
export { exportPerson } from './exportPerson'
