import { db, type Tx } from 'src/lib/db'
import { enqueue } from 'src/lib/queue'

import { replanFollowUpsJob } from './jobs'

// The package lacks these providers, or has only some of their country and regional domains.
const UNLISTED_FREE_EMAIL = [
  /^(aol|fastmail|gmx|hotmail|live|outlook|yahoo|yandex|zoho|zohomail)\.(com?\.)?[a-z]+$/,
  /^(centurylink|hey|optimum|spectrum|sympatico|telus|tuta|tutanota|xfinity)\.[a-z]+$/,
  /\.rr\.com$/,
]

const toEmailDomain = (email: string): string => email.slice(email.lastIndexOf('@') + 1)

/** Returns whether anyone can get an address at this domain. */
export function isFreeEmailDomain(domain: string): boolean {
  // The list is loaded on first use because it takes about a megabyte.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const listed: string[] = require('free-email-domains')
  return listed.includes(domain) || UNLISTED_FREE_EMAIL.some((pattern) => pattern.test(domain))
}

export interface Company {
  addresses: string[]
  /**
   * These come only from logins, since a connected calendar may belong to a club or another job.
   */
  inferredDomains: string[]
  listedDomains: string[]
}

export async function loadCompany(tx: Tx): Promise<Company> {
  const users = await tx.user.findMany({ where: { deactivatedAt: null } })
  const accounts = await tx.calendarConnection.findMany({ select: { account: true } })
  const listed = await tx.companyDomain.findMany({ orderBy: { domain: 'asc' } })
  const addresses = [...users.map((u) => u.email), ...accounts.map((a) => a.account.toLowerCase())]
  return {
    addresses,
    inferredDomains: [...new Set(users.map((u) => toEmailDomain(u.email)))]
      .filter((d) => !isFreeEmailDomain(d))
      .sort(),
    listedDomains: listed.map(({ domain }) => domain),
  }
}

export const isColleague = (company: Company, email: string): boolean =>
  company.addresses.includes(email) ||
  [...company.inferredDomains, ...company.listedDomains].some((domain) =>
    `.${toEmailDomain(email)}`.endsWith(`.${domain}`)
  )

/** Replaces the list and replans all follow-ups, because the list decides who is a colleague. */
export async function saveCompanyDomains(domains: string[]): Promise<void> {
  await db.$transaction(async (tx) => {
    await tx.companyDomain.deleteMany()
    const data = domains.map((domain) => ({ domain }))
    await tx.companyDomain.createMany({ data, skipDuplicates: true })
    await enqueue(tx, replanFollowUpsJob, { agentId: null })
  })
}
