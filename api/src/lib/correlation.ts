import { AsyncLocalStorage } from 'node:async_hooks'
import { randomUUID } from 'node:crypto'

const storage = new AsyncLocalStorage<{ id: string }>()

/** Runs `work` under an ID that its log lines, jobs and sends carry. Screens call it the request ID. */
export const withCorrelation = <Result>(id: string | undefined, work: () => Result): Result =>
  storage.run({ id: id ?? randomUUID() }, work)

export const getCorrelationId = (): string | undefined => storage.getStore()?.id

export const correlationId = (): string => getCorrelationId() ?? randomUUID()
