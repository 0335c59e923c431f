import { PrismaPg } from '@prisma/adapter-pg'
import { defineConfig } from 'prisma/config'

// The WebAssembly engine migrates without the native binary that Prisma would otherwise download.
export default defineConfig({
  experimental: { adapter: true },
  engine: 'js',
  adapter: async () => new PrismaPg({ connectionString: process.env.DATABASE_URL }),
  schema: 'api/db/schema',
  migrations: { path: 'api/db/migrations' },
})
