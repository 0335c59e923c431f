import type { Prisma, User } from '@prisma/client'

import { db } from 'src/lib/db'

export const saveProfile = (
  userId: string,
  changes: Pick<Prisma.UserUpdateInput, 'name' | 'phone' | 'timeZone' | 'defaultHours'>
): Promise<User> => db.user.update({ where: { id: userId }, data: changes })
