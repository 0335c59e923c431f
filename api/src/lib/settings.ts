import { z } from 'zod'

export class SettingError extends Error {}

const readers: (() => unknown)[] = []

/**
 * Declares environment settings next to the code that uses them. They are read on use, because the
 * sandbox and scripts fill in addresses after modules have loaded. An empty value counts as unset.
 */
export function defineSettings<Shape extends z.ZodRawShape>(
  shape: Shape
): () => z.infer<z.ZodObject<Shape>> {
  const schema = z.object(shape)
  const names = Object.keys(shape)
  let cached: { source: string; values: z.infer<typeof schema> } | undefined

  const read = (): z.infer<typeof schema> => {
    const raw = names.map((name) => process.env[name]?.trim() || undefined)
    const source = raw.join('\0')
    if (cached?.source === source) return cached.values

    const result = schema.safeParse(Object.fromEntries(names.map((name, i) => [name, raw[i]])))
    if (!result.success) {
      const [{ path, message }] = result.error.issues
      throw new SettingError(`The setting ${path[0]} is not valid: ${message}.`)
    }
    cached = { source, values: result.data }
    return result.data
  }
  readers.push(read)
  return read
}

/** Throws for the first bad setting of any loaded module, so that it shows at start-up. */
export const checkSettings = (): void => readers.forEach((read) => read())

type Setting<Value> = z.ZodType<Value, z.ZodTypeDef, unknown>

export function wholeNumber(min: number, max: number): Setting<number> {
  const message = `use a whole number from ${min} to ${max}`
  return z.coerce.number({ message }).int(message).min(min, message).max(max, message)
}

export const flag = (): Setting<boolean> =>
  z
    .enum(['0', '1', 'false', 'true'], { message: 'use 1 or 0' })
    .transform((value) => value === '1' || value === 'true')

export const origin = (): Setting<string> =>
  z
    .string()
    .refine(
      (value) => URL.canParse(value) && /^https?:\/\/[^/?#@]+\/?$/i.test(value),
      'use an http or https address with no path, such as https://showings.example.com'
    )
    .transform((value) => new URL(value).origin)

export const commaList = (): Setting<string[]> =>
  z.string().transform((value) => value.split(/[\s,]+/).filter(Boolean))
