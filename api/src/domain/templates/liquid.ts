import type { Liquid } from 'liquidjs'

export type TemplateValues = Record<string, string | number | boolean | null | undefined>

let engine: Liquid | undefined

export async function loadLiquid(): Promise<Liquid> {
  const { Liquid } = await import('liquidjs')
  return (engine ??= new Liquid({
    // An empty set of templates keeps `include` and similar tags from reading the disk.
    templates: {},
    strictFilters: true,
    strictVariables: true,
    ownPropertyOnly: true,
    jsTruthy: true,
    memoryLimit: 100_000,
  }))
}

/** Renders a template. Values are never parsed, so braces in a client's name stay as they are. */
export async function renderLiquid(source: string, values: TemplateValues): Promise<string> {
  const scope = Object.fromEntries(Object.entries(values).map(([key, value]) => [key, value ?? '']))
  const text: string = (await loadLiquid()).parseAndRenderSync(source, scope)
  return text.trim()
}
