import os from 'node:os'

export interface Figure {
  name: string
  /** Includes its unit, as in "1.4 ms". */
  figure: string
  /** Compares the figure with a baseline that was measured in the same run. */
  ratio?: number
  goal?: string
  met?: boolean
}

function formatTable(figures: Figure[]): string {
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

/** `small` asks for a quick run, which only shows that the benchmark works. */
export type Benchmark = (options: { small: boolean }) => Promise<void>

/** Returns the default export of a benchmark file, which measures and prints a table. */
export const benchmark =
  (title: string, measure: (options: { small: boolean }) => Promise<Figure[]>): Benchmark =>
  async ({ small }) => {
    const machine = `${os.availableParallelism()} x ${os.cpus()[0]?.model}, Node ${process.version}`
    console.log(`\n${title}${small ? ', small run' : ''} (${machine})`)
    console.log(formatTable(await measure({ small })))
  }
