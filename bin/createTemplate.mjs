// Creates and migrates the database of DATA_DIR, and stops it again. Tests start from a copy of it.
import { openDatabase } from './lib/database.mjs'
import { openDataDir } from './lib/environment.mjs'
import { command } from './lib/lifecycle.mjs'

await command(async () => {
  await openDatabase(openDataDir())
  return 0
})
