// npm start
import { serve } from './lib/serve.mjs'

await serve({ isBuilt: false })
