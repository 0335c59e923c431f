// Parses the options that commands.mjs declares, and formats their help.
import path from 'node:path'
import { parseArgs } from 'node:util'

import { COMMANDS } from './commands.mjs'

/** These belong to `rw exec`. They change nothing, but released command lines contain them. */
const REDWOOD_FLAGS = ['--prisma', '--no-prisma', '--silent', '-s']

/** @type {(flag: string, option: import('./commands.mjs').Option) => string} */
export const formatOption = (flag, { placeholder }) =>
  placeholder ? `--${flag} ${placeholder}` : `--${flag}`

/** @type {(name: string) => string} Returns, for example, "--file FILE [--json]". */
export const formatOptions = (name) =>
  Object.entries(COMMANDS[name].options)
    .map(([flag, it]) => (it.required ? formatOption(flag, it) : `[${formatOption(flag, it)}]`))
    .join(' ')

/** @type {(program: string, name: string) => string} */
const formatUsage = (program, name) => `Usage: ${program} ${name} ${formatOptions(name)}`.trim()

/** @type {(program: string, name: string) => string} */
export const formatHelp = (program, name) =>
  [
    formatUsage(program, name),
    `\n${COMMANDS[name].summary}\n`,
    ...Object.entries(COMMANDS[name].options).map(
      ([flag, option]) => `  ${formatOption(flag, option).padEnd(22)}${option.description}`
    ),
  ].join('\n')

/** @type {(args: string[]) => boolean} */
export const hasHelpFlag = (args) => args.includes('--help') || args.includes('-h')

/** @type {(arg: string) => string} Turns `--dryRun` into `--dry-run`, as `rw exec` allows. */
export const toKebabCase = (arg) =>
  arg.replace(/^--[^=]+/, (flag) => flag.replace(/[A-Z]/g, '-$&').toLowerCase())

/**
 * Throws for anything that the command does not declare, because a mistyped `--dry-run` would
 * otherwise do the real thing. It reads parseArgs's tokens, so that each error says what to type.
 * @param {string} program How the command was typed, for the usage line.
 * @param {string} name
 * @param {string[]} args
 * @returns {Record<string, string | boolean>}
 */
export function parseOptions(program, name, args) {
  const { options } = COMMANDS[name]
  const usage = formatUsage(program, name)
  const { tokens } = parseArgs({
    args: args.filter((arg) => !REDWOOD_FLAGS.includes(arg)).map(toKebabCase),
    options,
    strict: false,
    tokens: true,
  })

  /** @type {Record<string, string | boolean>} */
  const values = {}
  let followsSwitch = false
  for (const token of tokens) {
    if (token.kind === 'positional' && !(followsSwitch && token.value === 'true')) {
      throw new Error(`"${token.value}" belongs to no option. ${usage}`)
    }
    followsSwitch = false
    if (token.kind !== 'option') continue

    const { value, inlineValue, rawName } = token
    const flag = token.name.replace(/^no-/, '')
    if (!Object.hasOwn(options, flag)) throw new Error(`There is no option ${rawName}. ${usage}`)
    if (options[flag].type === 'boolean') {
      if (inlineValue && value !== 'true') throw new Error(`${rawName} takes no value.`)
      values[flag] = flag === token.name
      followsSwitch = true
    } else if (!value || (!inlineValue && value.startsWith('--')) || flag in values) {
      throw new Error(`Give --${flag} one value.`)
    } else {
      const isPath = options[flag].placeholder?.startsWith('FILE')
      values[flag] = isPath ? path.resolve(process.env.INIT_CWD ?? '', value) : value
    }
  }
  if (Object.keys(options).some((flag) => options[flag].required && !(flag in values))) {
    throw new Error(usage)
  }
  return values
}
