import { useRef } from 'react'

import { useFormContext, useWatch } from '@redwoodjs/forms'

import { useDebounced } from 'src/lib/useDebounced'
import { Button } from 'src/ui/Button'
import { TextareaField } from 'src/ui/Form'

/** Returns the form's `wording` field as it was when typing last paused. */
export const useDebouncedTemplate = (): string => useDebounced(useWatch({ name: 'wording' }) ?? '')

interface TemplateFieldProps {
  label: string
  placeholders: string[]
  hint?: string
}

/** Edits the form's `wording` field, with buttons that insert a placeholder at the cursor. */
export function TemplateField({ label, placeholders, hint }: TemplateFieldProps): JSX.Element {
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
