import { useState } from 'react'

import clsx from 'clsx'
import { Loader2, Upload } from 'lucide-react'

interface FileDropProps {
  label: string
  hint?: string
  accept?: string
  busy?: boolean
  onFile: (file: File) => void
}

export function FileDrop({ label, hint, accept, busy, onFile }: FileDropProps): JSX.Element {
  const [hovering, setHovering] = useState(false)
  const Icon = busy ? Loader2 : Upload
  return (
    <label
      className={clsx(
        'relative flex flex-col items-center gap-1 rounded-xl border border-dashed px-4 py-6 text-center focus-within:ring-2 focus-within:ring-accent-600 hover:bg-accent-50',
        hovering ? 'border-accent-600 bg-accent-50' : 'border-stone-300 bg-white'
      )}
    >
      <Icon
        aria-hidden
        size={20}
        className={clsx('mb-1 text-accent-600', busy && 'animate-spin')}
      />
      <span className="font-medium">{label}</span>
      {hint && <span className="text-xs text-muted">{hint}</span>}
      {/* The invisible input covers the area, so the browser itself handles a drop. */}
      <input
        type="file"
        accept={accept}
        disabled={busy}
        className="absolute inset-0 size-full cursor-pointer opacity-0"
        onDragEnter={() => setHovering(true)}
        onDragLeave={() => setHovering(false)}
        onDrop={() => setHovering(false)}
        onChange={({ target }) => {
          if (target.files?.[0]) onFile(target.files[0])
          target.value = ''
        }}
      />
    </label>
  )
}
