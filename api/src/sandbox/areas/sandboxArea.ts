import type { User } from '@prisma/client'

import type { SimulatorDefinition } from '../simulator/defineSimulator'

export interface SandboxUsers {
  /** The admin is also an agent, and has a phone. */
  admin: User
  /** Lists the admin first, and then the sample agents. */
  agents: User[]
}

/** Describes what one area of the product adds to the sandbox. */
export interface SandboxArea {
  simulators?: SimulatorDefinition[]
  /** Runs once for a new database, with or without sample data. */
  connect?(users: SandboxUsers): Promise<void>
  /** Runs once, after every area's `connect`, unless SANDBOX_SAMPLE_DATA is 0. */
  addSampleData?(users: SandboxUsers): Promise<void>
  /** Returns its entries for sandbox.json, on every start. */
  describe?(admin: User): Promise<Record<string, unknown>>
}
