import type { ScriptArgs } from './runtime'

/** What `rw exec` adds to the arguments, and what every report understands. */
const ALWAYS = '--silent --s --l --json --out FILE'

const camelCase = (name: string): string =>
  name.replace(/-(\w)/g, (_, letter) => letter.toUpperCase())

/**
 * Refuses what the usage line does not offer. `rw exec` takes anything, so a mistyped `--dry-run`
 * would do the real thing, and `--accept=no` would accept.
 */
export function checkOptions(
  { _: words, $0: _program, ...options }: ScriptArgs,
  usage: string
): void {
  const offered = [...`${ALWAYS} ${usage}`.matchAll(/--([a-z-]+)( [A-Z])?/g)]
  const takesValue = new Map(offered.map(([, name, value]) => [camelCase(name), Boolean(value)]))
  for (const [name, value] of Object.entries(options)) {
    const wantsValue = takesValue.get(camelCase(name))
    if (wantsValue === undefined) throw new Error(`There is no option --${name}. ${usage}`)
    const isSwitch = typeof value === 'boolean' || value === 'true'
    if (!wantsValue && !isSwitch) throw new Error(`--${name} takes no value.`)
  }
  const [, stray] = words as unknown[]
  if (stray !== undefined) throw new Error(`"${stray}" belongs to no option. ${usage}`)
}
