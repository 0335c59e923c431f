// Manages the people who log in: the team, invitations, passwords, sessions and API keys. It also
// holds the brokerage's name and binds the database to one mode and encryption key.
export { loadBrokerageName } from './brokerage'
export { computeKeyCheck } from './installation'
export { accessChangedJob, isDeactivated, withTeamLock } from './team'
