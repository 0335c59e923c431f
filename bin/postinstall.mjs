// Yarn runs this after an install, because most of Redwood's commands cannot load without the client.
import { generateClient } from './lib/install.mjs'

await generateClient()
