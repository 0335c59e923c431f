import os from 'node:os'

import { cleanUp, stopOnSignals } from '../../bin/lib/lifecycle.mjs'
import { script } from '../../scripts/lib/runtime'

export interface Figure {
  name: string
  /** With its unit: "1.4 ms". */
  figure: string
  /** To a baseline measured in the same run. */
  ratio?: number
  goal?: string
  met?: boolean
}

function table(figures: Figure[]): string {
  const rows = [
    ['', 'Figure', 'Ratio', 'Goal', ''],
    ...figures.map(({ name, figure, ratio, goal = '', met }) => [
      name,
      figure,
      ratio === undefined ? '' : `${ratio.toFixed(2)}x`,
      goal,
      met === undefined ? '' : met ? 'met' : 'MISSED',
    ]),
  ]
  const width = (column: number): number => Math.max(...rows.map((row) => row[column].length))
  return rows
    .map((row) =>
      row
        .map((cell, i) => cell.padEnd(width(i)))
        .join('   ')
        .trimEnd()
    )
    .join('\n')
}

/** Makes a benchmark's default export. `small` asks for a quick run that only shows it works. */
export const benchmark = (
  title: string,
  measure: (options: { small: boolean }) => Promise<Figure[]>
): ReturnType<typeof script> =>
  script(async (args) => {
    stopOnSignals(130)
    const machine = `${os.availableParallelism()} x ${os.cpus()[0]?.model}, Node ${process.version}`
    console.log(`\n${title}${args.small ? ', small run' : ''} (${machine})`)
    try {
      console.log(table(await measure({ small: Boolean(args.small) })))
    } finally {
      await cleanUp()
    }
  })
