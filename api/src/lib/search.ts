/** A Prisma filter for what someone typed into a search box, with LIKE's wildcards taken literally. */
export function containing(
  typed: string | null | undefined
): { contains: string; mode: 'insensitive' } | undefined {
  const text = typed?.trim()
  return text ? { contains: text.replace(/[\\%_]/g, '\\$&'), mode: 'insensitive' } : undefined
}
