import { Printer } from 'lucide-react'

import { Button } from 'src/ui'

export const PrintButton = (): JSX.Element => (
  <Button icon={Printer} className="print:hidden" onClick={() => window.print()}>
    Print
  </Button>
)
