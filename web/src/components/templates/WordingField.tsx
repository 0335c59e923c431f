import { useRef } from 'react'

import { useFormContext } from '@redwoodjs/forms'

import { Button, TextareaField } from 'src/ui'

interface WordingFieldProps {
  label: string
  placeholders: string[]
  hint?: string
}

/** The form's `wording`, with buttons that put a placeholder at the cursor. */
export function WordingField({ label, placeholders, hint }: WordingFieldProps): JSX.Element {
  const frame = useRef<HTMLDivElement>(null)
  const { setValue } = useFormContext()

  function insert(name: string): void {
    const area = frame.current?.querySelector('textarea')
    if (!area) return
    area.setRangeText(`{{ ${name} }}`, area.selectionStart, area.selectionEnd, 'end')
    setValue('wording', area.value, { shouldValidate: true })
    area.focus()
  }

  return (
    <div ref={frame} className="space-y-2">
      <TextareaField name="wording" label={label} hint={hint} rows={5} required />
      <div
        role="group"
        aria-label="Insert a placeholder"
        className="flex flex-wrap items-center gap-1.5"
      >
        <span className="text-xs text-muted">Insert</span>
        {placeholders.map((name) => (
          <Button key={name} size="sm" onClick={() => insert(name)}>
            {name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`).replaceAll('_', ' ')}
          </Button>
        ))}
      </div>
    </div>
  )
}
