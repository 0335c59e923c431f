import { useAuth } from 'src/auth'

import { getBrowserZone } from './format'

interface Me {
  id: string
  name: string
  email: string
  role: string
  timeZone: string
}

/** Returns the logged-in user, or blank values between logging out and leaving the page. */
export function useMe(): Me & { isAdmin: boolean } {
  const user = useAuth().currentUser as Me | null
  const me = user ?? { id: '', name: '', email: '', role: 'agent', timeZone: getBrowserZone() }
  return { ...me, isAdmin: me.role === 'admin' }
}
