import { callFunction } from 'src/lib/http'

/** Only a page of this site, whatever a link put in `redirectTo`. */
export function destination(): string {
  const { origin, search } = window.location
  const wanted = new URLSearchParams(search).get('redirectTo') ?? '/'
  return origin + (wanted.startsWith('/') ? wanted : '/')
}

/** Loads the app afresh, so that nothing cached for an earlier user remains. */
export async function logIn(email: string, password: string): Promise<void> {
  await callFunction('auth', { method: 'login', username: email, password })
  window.location.replace(destination())
}
