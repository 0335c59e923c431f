import { spawn } from 'node:child_process'
import { once } from 'node:events'
import path from 'node:path'

import { onStop } from './lifecycle.mjs'
import { ROOT } from './project.mjs'

/** @typedef {import('node:child_process').SpawnOptions} Options */

/** @type {(name: string) => string} */
export const tool = (name) => path.join(ROOT, 'node_modules/.bin', name)

/**
 * Starts a program that ends, at the latest, when this command does.
 * @param {string} program
 * @param {string[]} args
 * @param {Options} [options] Its `env` adds to this process's.
 * @returns {{ child: import('node:child_process').ChildProcess, exited: Promise<number>, end: () => Promise<number> }}
 */
export function launch(program, args, options = {}) {
  const env = { ...process.env, ...options.env }
  const child = spawn(program, args, { cwd: ROOT, stdio: 'inherit', ...options, env })
  const exited = once(child, 'close').then(([code]) => code ?? 1)
  const end = () => (child.kill(), exited.catch(() => 1))
  onStop(end)
  return { child, exited, end }
}

/**
 * Starts a program and collects both of its output streams.
 * @param {string} program
 * @param {string[]} args
 * @param {Options} [options]
 * @returns {ReturnType<typeof launch> & { output: () => string }}
 */
export function launchCapturing(program, args, options) {
  const running = launch(program, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'] })
  let output = ''
  for (const stream of [running.child.stdout, running.child.stderr]) {
    stream?.setEncoding('utf8').on('data', (chunk) => (output += chunk))
  }
  return { ...running, output: () => output }
}

/**
 * Returns what the program printed, which is shown only if it fails.
 * @param {string} purpose
 * @param {string} program
 * @param {string[]} args
 * @param {Options} [options]
 * @returns {Promise<string>}
 */
export async function runQuietly(purpose, program, args, options) {
  const { child, exited } = launch(program, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'] })
  const printed = { out: '', errors: '' }
  child.stdout?.on('data', (chunk) => (printed.out += chunk))
  child.stderr?.on('data', (chunk) => (printed.errors += chunk))
  if ((await exited) === 0) return printed.out.trim()
  throw new Error(`${purpose} failed:\n${(printed.out + printed.errors).trim().slice(-4000)}`)
}
