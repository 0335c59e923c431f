import { AsyncLocalStorage } from 'node:async_hooks'
import { randomUUID } from 'node:crypto'

const storage = new AsyncLocalStorage<{ id: string }>()

/** Runs `work` under an id that its log lines, jobs and sends all carry. */
export const withCorrelation = <Result>(id: string | undefined, work: () => Result): Result =>
  storage.run({ id: id ?? randomUUID() }, work)

export const currentCorrelationId = (): string | undefined => storage.getStore()?.id

export const correlationId = (): string => currentCorrelationId() ?? randomUUID()
