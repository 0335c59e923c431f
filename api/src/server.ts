// `rw dev` and `rw serve` run this file. It hands over to the start-up code of `npm start`, which
// provides the keys and the database and then calls startServer.ts.
import '../../bin/serveBuilt.mjs'
