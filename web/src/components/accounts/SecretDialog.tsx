import { Button, CopyField, Dialog, DialogActions } from 'src/ui'

interface SecretDialogProps {
  title: string
  label: string
  value: string
  hint: string
  onClose: () => void
}

/** For a link or key of which the server keeps only a hash. */
export const SecretDialog = ({ title, onClose, ...field }: SecretDialogProps): JSX.Element => (
  <Dialog title={title} onClose={onClose}>
    <p className="text-muted">Copy it now: it is shown only once.</p>
    <CopyField {...field} />
    <DialogActions>
      <Button variant="primary" onClick={onClose}>
        Done
      </Button>
    </DialogActions>
  </Dialog>
)
