import { useState } from 'react'

import { Code, ExternalLink } from 'lucide-react'

import { Button, LinkButton } from 'src/ui/Button'
import { CopyField } from 'src/ui/CopyField'
import { Dialog } from 'src/ui/Dialog'

const toEmbedSnippet = (url: string): string =>
  `<iframe src="${url}" title="Book a showing" style="width:100%;height:760px;border:0" loading="lazy"></iframe>`

export function EmbedButton({ label, url }: { label: string; url: string }): JSX.Element {
  const [open, setOpen] = useState(false)
  return (
    <>
      <Button icon={Code} onClick={() => setOpen(true)}>
        {label}
      </Button>
      {open && (
        <Dialog title={label} onClose={() => setOpen(false)}>
          <CopyField label="Link" value={url} />
          <CopyField
            label="Snippet"
            value={toEmbedSnippet(url)}
            hint="Paste it into an HTML block on your own site."
          />
          <LinkButton icon={ExternalLink} href={url} target="_blank">
            Open it
          </LinkButton>
        </Dialog>
      )}
    </>
  )
}
