import type { FastifyPluginAsync } from 'fastify'

export const contacts: FastifyPluginAsync = async () => undefined
