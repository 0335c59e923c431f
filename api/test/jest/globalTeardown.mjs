export { cleanUp as default } from '../../../bin/lib/lifecycle.mjs'
