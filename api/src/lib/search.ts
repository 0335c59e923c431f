/** Returns a Prisma filter for a search box's text. LIKE's wildcards are taken literally. */
export function whereContains(
  typed: string | null | undefined
): { contains: string; mode: 'insensitive' } | undefined {
  const text = typed?.trim()
  return text ? { contains: text.replace(/[\\%_]/g, '\\$&'), mode: 'insensitive' } : undefined
}
