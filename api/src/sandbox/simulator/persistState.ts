import fs from 'node:fs'
import path from 'node:path'

const SAVE_DELAY_MS = 250

interface StateStore<Data> {
  saved?: Data
  /** Saves soon; a burst of changes is written once. */
  save(read: () => Data): void
  flush(): void
}

/** Keeps a simulator's state in a file, or nowhere when none is given. */
export function persistState<Data>(file?: string): StateStore<Data> {
  let pending: { read: () => Data; timer: NodeJS.Timeout } | undefined

  function flush(): void {
    if (!file || !pending) return
    clearTimeout(pending.timer)
    fs.mkdirSync(path.dirname(file), { recursive: true })
    fs.writeFileSync(`${file}.new`, JSON.stringify(pending.read()), { mode: 0o600 })
    fs.renameSync(`${file}.new`, file)
    pending = undefined
  }

  return {
    saved: file && fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, 'utf8')) : undefined,
    save(read) {
      if (file) pending ??= { read, timer: setTimeout(flush, SAVE_DELAY_MS) }
    },
    flush,
  }
}
