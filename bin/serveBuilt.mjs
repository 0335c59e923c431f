// api/src/server.ts requires this file, which therefore cannot use a top-level await.
import { serve } from './lib/serve.mjs'

serve({ isBuilt: true })
