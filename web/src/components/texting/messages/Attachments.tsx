import type { Attachment } from 'types/graphql'

type AttachmentProps = Pick<Attachment, 'id' | 'isPhoto' | 'url'>

function Item({ isPhoto, url }: AttachmentProps): JSX.Element {
  if (!url) return <p className="italic">Attachment not fetched yet</p>
  return (
    <a href={url} target="_blank" rel="noreferrer" className="block underline">
      {isPhoto ? (
        <img src={url} alt="Attachment" className="max-h-56 rounded-lg" />
      ) : (
        'Download the attachment'
      )}
    </a>
  )
}

export const Attachments = ({
  attachments,
}: {
  attachments: AttachmentProps[]
}): JSX.Element | null =>
  attachments.length > 0 ? (
    <div className="flex flex-wrap gap-1.5 py-1">
      {attachments.map((attachment) => (
        <Item key={attachment.id} {...attachment} />
      ))}
    </div>
  ) : null
