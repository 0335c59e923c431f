import { useEffect, useId, useRef, useState } from 'react'

import { Check, Copy } from 'lucide-react'

import { Button } from './Button'
import { FieldFrame } from './controls'

interface CopyFieldProps {
  label: string
  value: string
  hint?: string
}

export function CopyField({ label, value, hint }: CopyFieldProps): JSX.Element {
  const id = useId()
  const input = useRef<HTMLInputElement>(null)
  const [copied, setCopied] = useState(false)
  useEffect(() => {
    if (!copied) return
    const timer = setTimeout(() => setCopied(false), 2000)
    return () => clearTimeout(timer)
  }, [copied])

  async function copy(): Promise<void> {
    input.current?.select()
    try {
      await navigator.clipboard.writeText(value)
      setCopied(true)
    } catch {
      // The clipboard API is missing on plain HTTP, and a browser may refuse it.
      setCopied(document.execCommand('copy'))
    }
  }

  return (
    <FieldFrame id={id} label={label} hint={hint}>
      <div className="flex gap-2">
        <input
          id={id}
          ref={input}
          readOnly
          value={value}
          className="control truncate bg-canvas text-muted"
        />
        <Button icon={copied ? Check : Copy} onClick={copy} aria-live="polite">
          {copied ? 'Copied' : 'Copy'}
        </Button>
      </div>
    </FieldFrame>
  )
}
