import { Button } from 'src/ui/Button'
import { CopyField } from 'src/ui/CopyField'
import { Dialog, DialogActions } from 'src/ui/Dialog'

interface SecretDialogProps {
  title: string
  label: string
  value: string
  hint: string
  onClose: () => void
}

/** Shows a link or key once, because the server stores only its hash. */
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
