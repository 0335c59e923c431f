import type { PostingSettings } from '@prisma/client'

import type { Tx } from 'src/lib/db'

const DEFAULTS: Omit<PostingSettings, 'userId'> = {
  automatic: false,
  days: [1, 2, 3, 4, 5, 6, 7],
  opensAt: 8 * 60,
  closesAt: 20 * 60,
  spacingMinutes: 30,
  dailyCap: 8,
  showBanner: true,
  logoId: null,
}

export const loadPostingSettings = async (tx: Tx, userId: string): Promise<PostingSettings> =>
  (await tx.postingSettings.findUnique({ where: { userId } })) ?? { userId, ...DEFAULTS }

export const savePostingSettings = (
  tx: Tx,
  userId: string,
  changes: Partial<typeof DEFAULTS>
): Promise<PostingSettings> =>
  tx.postingSettings.upsert({
    where: { userId },
    create: { userId, ...DEFAULTS, ...changes },
    update: changes,
  })
