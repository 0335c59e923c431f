import type { LoginOptionsQuery, LoginOptionsQueryVariables } from 'types/graphql'

import { Link, routes } from '@redwoodjs/router'
import { type TypedDocumentNode, useQuery } from '@redwoodjs/web'

import { callFunction } from 'src/lib/http'

/** Returns a URL on this site, even if `redirectTo` names another one. */
export function getRedirectUrl(): string {
  const { origin, search } = window.location
  const requested = new URLSearchParams(search).get('redirectTo') ?? '/'
  return origin + (requested.startsWith('/') ? requested : '/')
}

/** Logs in and reloads the app, so that nothing cached for an earlier user remains. */
export async function logIn(email: string, password: string): Promise<void> {
  await callFunction('auth', { method: 'login', username: email, password })
  window.location.replace(getRedirectUrl())
}

const QUERY: TypedDocumentNode<LoginOptionsQuery, LoginOptionsQueryVariables> = gql`
  query LoginOptionsQuery {
    # The type has no ID, so this repeats the layout's fields to keep them in the cache.
    installation {
      mode
      brokerageName
      sendsEmail
      sandboxLogin {
        email
        password
      }
    }
  }
`

export const useLoginOptions = (): LoginOptionsQuery['installation'] | undefined =>
  useQuery(QUERY).data?.installation

export const BackToLogin = (): JSX.Element => (
  <p>
    <Link to={routes.login()} className="link">
      Go to the login page
    </Link>
  </p>
)
