import type { FastifyPluginAsync } from 'fastify'

export const listings: FastifyPluginAsync = async () => undefined
