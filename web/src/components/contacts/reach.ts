import { formatPhone } from 'src/lib/format'

interface Reachable {
  name: string
  phone?: string | null
  email?: string | null
}

/** Phone and email on one line, without the one that already stands in for a missing name. */
export const reachOf = ({ name, phone, email }: Reachable): string =>
  [phone && formatPhone(phone), email].filter((value) => value && value !== name).join(' · ')
