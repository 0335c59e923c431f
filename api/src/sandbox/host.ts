// The program that runs the simulators for separate web and worker processes, any of which may be
// killed. It answers the process that forked it once, and ends with its last member.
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

  // A member of its own until its parent has joined, so that it also ends if that one dies first.
  const own = await joinSimulators()
  process.off('disconnect', abandon).on('disconnect', () => own?.leave())
  process.send?.({ failure: null })
}

/** Another process may be about to fill the database in its place. */
const abandon = (): never => process.exit(1)

process.on('disconnect', abandon)
host(process.argv[2]).catch((error) => process.send?.({ failure: messageOf(error) }, abandon))
