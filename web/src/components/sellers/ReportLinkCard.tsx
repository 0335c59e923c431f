import { ExternalLink } from 'lucide-react'
import type {
  RevokeSellerReport,
  RevokeSellerReportVariables,
  SellerReportLink,
  ShareSellerReport,
  ShareSellerReportVariables,
} from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import { formatPhone } from 'src/lib/format'
import { Button, LinkButton } from 'src/ui/Button'
import { Card } from 'src/ui/Card'
import { CopyField } from 'src/ui/CopyField'
import { ConfirmButton } from 'src/ui/Dialog'
import { Form, SubmitButton, TextField } from 'src/ui/Form'
import { useAction } from 'src/ui/useAction'

const SHARE: TypedDocumentNode<ShareSellerReport, ShareSellerReportVariables> = gql`
  mutation ShareSellerReport($propertyId: String!, $input: SellerReportInput!) {
    shareSellerReport(propertyId: $propertyId, input: $input) {
      url
    }
  }
`

const REVOKE: TypedDocumentNode<RevokeSellerReport, RevokeSellerReportVariables> = gql`
  mutation RevokeSellerReport($propertyId: String!) {
    revokeSellerReport(propertyId: $propertyId)
  }
`

interface ReportLinkCardProps {
  propertyId: string
  link?: SellerReportLink | null
}

export function ReportLinkCard({ propertyId, link }: ReportLinkCardProps): JSX.Element {
  const share = useAction(SHARE, { success: link ? 'Weekly report saved' : 'Link created' })
  const revoke = useAction(REVOKE, { success: 'Link revoked' })
  if (!link) {
    return (
      <Button
        variant="primary"
        loading={share.loading}
        onClick={() => share.run({ propertyId, input: {} })}
      >
        Create link
      </Button>
    )
  }

  return (
    <Card className="space-y-4">
      <CopyField label="Report link" value={link.url} />
      <div className="flex flex-wrap gap-2">
        <LinkButton icon={ExternalLink} href={link.url} target="_blank">
          View report
        </LinkButton>
        <ConfirmButton
          variant="danger"
          title="Revoke this link?"
          message="The link will stop working immediately, and weekly reports will stop. You can create a new link."
          confirmLabel="Yes, revoke it"
          onConfirm={() => revoke.submit({ propertyId })}
        >
          Revoke
        </ConfirmButton>
      </div>
      <Form
        className="space-y-4 border-t pt-4"
        defaultValues={{
          weeklyPhone: link.weeklyPhone ? formatPhone(link.weeklyPhone) : '',
          weeklyEmail: link.weeklyEmail ?? '',
        }}
        onSubmit={(input) => share.submit({ propertyId, input })}
      >
        <TextField name="weeklyPhone" type="tel" label="Text it weekly to" />
        <TextField
          name="weeklyEmail"
          type="email"
          label="Email it weekly to"
          hint="The first report goes out within the next daytime hour, then every Monday."
        />
        <SubmitButton variant="secondary">Save</SubmitButton>
      </Form>
    </Card>
  )
}
