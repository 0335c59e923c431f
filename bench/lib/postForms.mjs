// Runs in a thread of its own, so that making the load does not slow the server that is measured.
import { parentPort, workerData } from 'node:worker_threads'

import autocannon from 'autocannon'

/** @type {{ url: string, connections: number, requests: import('autocannon').Request[] }} */
const { url, connections, requests } = workerData

/** @type {number[]} */
const latencies = []
let next = 0
let lastAnswerAt = 0
const start = performance.now()

const run = autocannon(
  {
    url,
    connections,
    method: 'POST',
    amount: requests.length,
    requests: [
      { setupRequest: (request) => ({ ...request, ...requests[next++ % requests.length] }) },
    ],
  },
  (error, result) => {
    if (error) throw error
    parentPort?.postMessage({ latencies, ms: lastAnswerAt - start, accepted: result['2xx'] })
  }
)
run.on('response', (_client, _status, _bytes, ms) => {
  latencies.push(ms)
  lastAnswerAt = performance.now()
})
