import { db } from 'src/lib/db'

import { finishShowing, remindNow } from './skipAhead'

export const skipShowingAhead = (showingId: string, to: 'reminder' | 'end'): Promise<void> =>
  db.$transaction((tx) => (to === 'reminder' ? remindNow : finishShowing)(tx, showingId))
