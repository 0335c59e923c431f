import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import zlib from 'node:zlib'

import { handler as auth } from 'src/functions/auth'
import { handler as cancelShowing } from 'src/functions/cancelShowing'
import { handler as graphql } from 'src/functions/graphql'
import { handler as runJobs } from 'src/functions/runJobs'
import { createApp } from 'src/http/app'
import { createPageRoutes } from 'src/http/pages'
import { routes } from 'src/routes'

export const SCRIPT = 'export const built = true'

/** Returns a function that creates the whole server, with placeholders for the built pages. */
export function useApp() {
  let folder: string
  beforeAll(() => {
    folder = fs.mkdtempSync(path.join(os.tmpdir(), 'porchlight-pages-'))
    fs.mkdirSync(path.join(folder, 'assets'))
    const files = {
      'index.html': fs.readFileSync(path.join(__dirname, '../../web/src/index.html')),
      'favicon.svg': '<svg/>',
      'assets/app-1.js': SCRIPT,
      'assets/app-1.js.br': zlib.brotliCompressSync(SCRIPT),
    }
    for (const [name, bytes] of Object.entries(files)) {
      fs.writeFileSync(path.join(folder, name), bytes)
    }
  })
  afterAll(() => fs.rmSync(folder, { recursive: true }))

  return async () => {
    const functions = { auth, cancelShowing, graphql, runJobs }
    const app = createApp(functions, [...routes, createPageRoutes(folder)])
    const served: { method: string; url: string }[] = []
    app.addHook('onRoute', ({ method, url }) => {
      // This path matches the route, but names no record.
      const example = url
        .replace(/:size\(.*?\)/, 'full')
        .replace(/:\w+(\(.*?\))?|\*/g, 'a'.repeat(64))
      served.push(...[method].flat().map((one) => ({ method: one, url: example })))
    })
    await app.ready()
    return { app, served }
  }
}
