import type { FeedKind, FeedQuery, FeedRun, FeedRunState } from 'types/graphql'

import { formatNumber, formatCount } from 'src/lib/format'
import type { Tone } from 'src/ui/Badge'

export interface FeedProps {
  feed: NonNullable<FeedQuery['feed']>
}

export const FEED_KINDS: Record<FeedKind, string> = {
  upload: 'A file that I upload',
  reso: 'RESO Web API',
  rets: 'RETS server',
  http: 'A file at a web address',
  ftp: 'FTP or FTPS',
  sftp: 'SFTP',
}

export const SCHEDULES = [
  { value: 15, label: 'Every 15 minutes' },
  { value: 60, label: 'Every hour' },
  { value: 360, label: 'Every 6 hours' },
  { value: 1440, label: 'Once a day' },
  { value: 0, label: 'Only manually' },
]

export const formatSchedule = (everyMinutes?: number | null): string =>
  SCHEDULES.find(({ value }) => value === (everyMinutes ?? 0))?.label ??
  `Every ${everyMinutes} minutes`

export const describeFeed = ({
  kind,
  everyMinutes,
}: {
  kind: FeedKind
  everyMinutes?: number | null
}): string =>
  kind === 'upload' ? 'Uploaded file' : `${FEED_KINDS[kind]} · ${formatSchedule(everyMinutes)}`

export const RUN_STATES: Record<FeedRunState, { label: string; tone: Tone }> = {
  queued: { label: 'Waiting', tone: 'info' },
  running: { label: 'Importing', tone: 'info' },
  done: { label: 'Imported', tone: 'success' },
  held: { label: 'Needs review', tone: 'warning' },
  discarded: { label: 'Not applied', tone: 'neutral' },
  failed: { label: 'Failed', tone: 'danger' },
}

type Counts = Pick<FeedRun, 'rows' | 'added' | 'updated' | 'removed' | 'duplicates' | 'announced'>

export function describeCounts(run: Counts): string {
  const counts = {
    new: run.added,
    changed: run.updated,
    removed: run.removed,
    duplicated: run.duplicates,
    'to post': run.announced,
  }
  const parts = Object.entries(counts).flatMap(([word, count]) =>
    count ? `${formatNumber(count)} ${word}` : []
  )
  const isSame = run.added + run.updated + run.removed === 0
  return `${formatCount(run.rows, 'row')} read: ${isSame ? 'nothing changed' : parts.join(', ')}.`
}

export const FILE_HINT = 'CSV, text, Excel, JSON or XML, also zipped. Up to 500 MB.'

export const toUploadPath = (feedId: string, file: File, postBacklog: boolean): string =>
  `/feeds/${feedId}/file?${new URLSearchParams({ name: file.name, postBacklog: String(postBacklog) })}`

export const POST_BACKLOG_FIELD = {
  label: 'Also post the listings that are already in it',
  hint: 'Otherwise only what changes from now on is posted. You can still post any listing from its page.',
}
