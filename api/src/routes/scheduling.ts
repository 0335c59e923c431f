import type { FastifyPluginAsync } from 'fastify'

export const scheduling: FastifyPluginAsync = async () => undefined
