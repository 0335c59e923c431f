// Progress goes to standard error, which leaves standard output to logs and reports.
const CLEAR_LINE = '\r\x1b[K'

/** @type {Set<string>} */
const runningSteps = new Set()

/** @type {NodeJS.Timeout | undefined} */
let ticker

/**
 * Prints a line in place of the terminal's status line, which is drawn again below it.
 * @param {unknown} message
 * @returns {void}
 */
export function printLine(message) {
  if (ticker) process.stderr.write(CLEAR_LINE)
  console.error(message)
}

/** @type {(step: string) => void} */
export const progress = (step) => printLine(`${step}...`)

/** @type {(since: number) => string} */
const formatElapsed = (since) => `${Math.round((performance.now() - since) / 1000)} s`

/**
 * Runs a slow step. A terminal shows the running steps with a clock, and a line for each one that
 * has finished. Anywhere else, each step prints one line as it begins.
 * @template Result
 * @param {string} step
 * @param {(step: string) => Promise<Result>} work
 * @returns {Promise<Result>}
 */
export async function withProgress(step, work) {
  if (!process.stderr.isTTY || process.env.TERM === 'dumb') {
    progress(step)
    return work(step)
  }
  const began = performance.now()
  const draw = () => {
    const status = `  ${[...runningSteps].join(', ')}... ${formatElapsed(began)}`
    // A line that wraps could not be cleared.
    process.stderr.write(CLEAR_LINE + status.slice(0, (process.stderr.columns || 80) - 1))
  }
  runningSteps.add(step)
  if (!ticker) draw()
  ticker ??= setInterval(draw, 250).unref()
  try {
    const result = await work(step)
    printLine(`✓ ${step} (${formatElapsed(began)})`)
    return result
  } finally {
    runningSteps.delete(step)
    if (runningSteps.size === 0) {
      process.stderr.write(CLEAR_LINE)
      clearInterval(ticker)
      ticker = undefined
    }
  }
}
