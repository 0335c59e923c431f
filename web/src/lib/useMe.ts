import { useAuth } from 'src/auth'

import { browserZone } from './format'

interface Me {
  id: string
  name: string
  email: string
  role: string
  timeZone: string
}

/** The logged-in user. The blanks only fill the moment between logging out and leaving the page. */
export function useMe(): Me & { isAdmin: boolean } {
  const user = useAuth().currentUser as Me | null
  const me = user ?? { id: '', name: '', email: '', role: 'agent', timeZone: browserZone() }
  return { ...me, isAdmin: me.role === 'admin' }
}
