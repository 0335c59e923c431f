import type { FastifyPluginAsync } from 'fastify'

export const messaging: FastifyPluginAsync = async () => undefined
