// This program runs the simulators for separate web and worker processes, any of which may be
// killed. It reports once to the process that forked it, and exits when its last client leaves.
import { messageOf } from 'src/lib/errors'

import { confineToLoopback } from './confinement'
import { joinSimulators } from './sharing'
import { runSimulators } from './simulators'

async function host(stateDir: string): Promise<void> {
  confineToLoopback()
  let stopping: Promise<never> | undefined
  const stop = (): unknown => (stopping ??= simulators.close().then(() => process.exit()))
  const simulators = await runSimulators(stateDir, stop)
  process.on('SIGTERM', stop)

  // It is its own client until its parent has connected, so it also exits if the parent dies first.
  const own = await joinSimulators()
  process.off('disconnect', abandon).on('disconnect', () => own?.leave())
  process.send?.({ failure: null })
}

/** Exits at once, because another process may be about to seed the database in its place. */
const abandon = (): never => process.exit(1)

process.on('disconnect', abandon)
host(process.argv[2]).catch((error) => process.send?.({ failure: messageOf(error) }, abandon))
