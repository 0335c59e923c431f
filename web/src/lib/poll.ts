export interface PollOptions<Variables> {
  variables: Variables
  fetchPolicy: 'cache-and-network'
  pollInterval: number
  skipPollAttempt: () => boolean
}

/** Returns query options that poll for changes while the browser tab is visible. */
export const poll = <Variables>(variables: Variables, seconds = 3): PollOptions<Variables> => ({
  variables,
  fetchPolicy: 'cache-and-network',
  pollInterval: seconds * 1000,
  skipPollAttempt: () => document.hidden,
})
