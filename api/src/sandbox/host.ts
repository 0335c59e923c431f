// This program runs the simulators for separate web and worker processes, any of which may be
// killed. It reports once to the process that forked it, and exits when its last client leaves.
import { getErrorMessage } from 'src/lib/errors'

import { restrictToLoopback } from './isolation'
import { runSimulators } from './runSimulators'
import { connectToSimulators } from './shareSimulators'

async function runHost(stateDir: string): Promise<void> {
  restrictToLoopback()
  let stopping: Promise<never> | undefined
  const stop = (): unknown => (stopping ??= simulators.close().then(() => process.exit()))
  const simulators = await runSimulators(stateDir, stop)
  process.on('SIGTERM', stop)

  // It is its own client until its parent has connected, so it also exits if the parent dies first.
  const own = await connectToSimulators()
  process.off('disconnect', exitNow).on('disconnect', () => own?.leave())
  process.send?.({ failure: null })
}

/** Exits at once, because another process may be about to seed the database in its place. */
const exitNow = (): never => process.exit(1)

process.on('disconnect', exitNow)
runHost(process.argv[2]).catch((error) =>
  process.send?.({ failure: getErrorMessage(error) }, exitNow)
)
