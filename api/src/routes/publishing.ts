import type { FastifyPluginAsync } from 'fastify'

export const publishing: FastifyPluginAsync = async () => undefined
