import { defineConfig, type Plugin } from 'vite'

import redwood from '@redwoodjs/vite'

// Redwood 8.9 turns minification off, and only a later plugin can overrule it.
const minify: Plugin = {
  name: 'minify',
  enforce: 'post',
  config: () => ({ build: { minify: true, sourcemap: false, reportCompressedSize: false } }),
}

// Lets a page that imports from the kit's index load only the parts it uses.
const pureKit: Plugin = {
  name: 'pure-kit',
  transform: (_code, id) => (id.includes('/web/src/ui/') ? { moduleSideEffects: false } : null),
}

// Redwood imports Apollo's CommonJS files too, which would bundle Apollo twice and graphql whole.
const oneApollo = { find: /^(@apollo\/client\/.+)\/[^/]+\.cjs$/, replacement: '$1/index.js' }

export default defineConfig({
  plugins: [redwood(), minify, pureKit],
  resolve: { alias: [oneApollo] },
})
