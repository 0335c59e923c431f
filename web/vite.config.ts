import { defineConfig, type Plugin } from 'vite'

import redwood from '@redwoodjs/vite'

// Redwood 8.9 turns minification off, and only a later plugin can overrule it.
const minify: Plugin = {
  name: 'minify',
  enforce: 'post',
  config: () => ({ build: { minify: true, sourcemap: false, reportCompressedSize: false } }),
}

export default defineConfig({ plugins: [redwood(), minify] })
