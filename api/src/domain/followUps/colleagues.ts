import type { Tx } from 'src/lib/db'

// Mail that anyone can sign up for, under any country's ending, and the big internet providers.
const PUBLIC_MAIL =
  /^(?:(?:gmail|googlemail|yahoo|ymail|rocketmail|hotmail|outlook|live|msn|aol|aim|icloud|me|mac|proton|protonmail|pm|gmx|mail|email|zoho|zohomail|fastmail|hey|yandex|tutanota|tuta|comcast|xfinity|att|sbcglobal|bellsouth|pacbell|swbell|ameritech|verizon|cox|charter|spectrum|earthlink|frontier|centurylink|windstream|optonline|optimum|roadrunner|juno|netzero|rogers|shaw|telus|bell|sympatico|videotron)\.(?:com?\.)?[a-z]+|.+\.rr\.com)$/

export const domainOf = (email: string): string => email.slice(email.lastIndexOf('@') + 1)

export const isPublicMail = (domain: string): boolean => PUBLIC_MAIL.test(domain)

export interface Company {
  addresses: string[]
  /** From the agents' logins only: a connected calendar may belong to a club or another job. */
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
    inferredDomains: [...new Set(users.map((u) => domainOf(u.email)))]
      .filter((d) => !isPublicMail(d))
      .sort(),
    listedDomains: listed.map(({ domain }) => domain),
  }
}

export const isColleague = (company: Company, email: string): boolean =>
  company.addresses.includes(email) ||
  [...company.inferredDomains, ...company.listedDomains].some((domain) =>
    `.${domainOf(email)}`.endsWith(`.${domain}`)
  )
