import fs from 'node:fs/promises'
import path from 'node:path'
import { promisify } from 'node:util'
import zlib from 'node:zlib'

import { defineConfig, type Plugin } from 'vite'

import redwood from '@redwoodjs/vite'

// Redwood 8.9 turns minification off, and only a later plugin can overrule it.
const minify: Plugin = {
  name: 'minify',
  enforce: 'post',
  config: () => ({ build: { minify: true, sourcemap: false, reportCompressedSize: false } }),
}

// Compresses scripts and styles at build time, so that the server need not do it per request.
const precompress: Plugin = {
  name: 'precompress',
  async writeBundle({ dir = '' }, bundle) {
    const names = Object.keys(bundle).filter((name) => /\.(js|css)$/.test(name))
    const encodings = Object.entries({ br: zlib.brotliCompress, gz: zlib.gzip })
    const compress = async (file: string): Promise<void> => {
      const bytes = await fs.readFile(file)
      for (const [extension, encode] of encodings) {
        await fs.writeFile(`${file}.${extension}`, await promisify(encode)(bytes))
      }
    }
    await Promise.all(names.map((name) => compress(path.join(dir, name))))
  },
}

// Redwood imports Apollo's CommonJS files too, which would bundle Apollo twice and graphql whole.
const apolloAsModules = { find: /^(@apollo\/client\/.+)\/[^/]+\.cjs$/, replacement: '$1/index.js' }

// In `rw dev` the server relays the pages from this private address, so that everything is on PORT.
const behindServer: Plugin = {
  name: 'behind-server',
  enforce: 'post',
  apply: () => Boolean(process.env.PAGES_DEV_SERVER),
  config({ root = '' }) {
    const { hostname: host, port } = new URL(process.env.PAGES_DEV_SERVER ?? '')
    const hmr = { host, clientPort: Number(port) }
    const allow = ['..', '../../node_modules'].map((folder) => path.resolve(root, folder))
    return { server: { host, port: Number(port), strictPort: true, hmr, fs: { allow } } }
  },
  configureServer(server) {
    server.printUrls = () => undefined
  },
}

export default defineConfig({
  plugins: [redwood(), minify, precompress, behindServer],
  resolve: { alias: [apolloAsModules] },
  // Makes `rw dev` find every package at the start. Finding one later would break the open page.
  // The scan cannot follow `src/` imports, which Babel resolves, so it reads every file instead.
  optimizeDeps: { entries: ['**/*.{ts,tsx}', '!**/*.test.*'], exclude: ['src'] },
})
