/** Wraps `load` so that callers share one result until `lifetimeMs` after it arrived. */
export function cached<Value>(
  lifetimeMs: number,
  load: () => Promise<Value>
): () => Promise<Value> {
  let result: Promise<Value>
  let expiresAt = 0
  return () => {
    if (Date.now() >= expiresAt) {
      expiresAt = Infinity
      result = load()
      result.then(
        () => (expiresAt = Date.now() + lifetimeMs),
        () => (expiresAt = 0)
      )
    }
    return result
  }
}
