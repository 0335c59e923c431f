export interface LiveQuery<Variables> {
  variables: Variables
  fetchPolicy: 'cache-and-network'
  pollInterval: number
  skipPollAttempt: () => boolean
}

/** Options for a cell's `beforeQuery` that keep it up to date while the tab is in view. */
export const live = <Variables>(variables: Variables, seconds = 3): LiveQuery<Variables> => ({
  variables,
  fetchPolicy: 'cache-and-network',
  pollInterval: seconds * 1000,
  skipPollAttempt: () => document.hidden,
})
