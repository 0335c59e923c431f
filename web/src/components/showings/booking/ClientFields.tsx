import { TextField } from 'src/ui/Form'

export interface ClientDetails {
  clientName: string
  clientPhone: string
  clientEmail: string
  smsConsent: boolean
}

export const EMPTY_CLIENT_DETAILS: ClientDetails = {
  clientName: '',
  clientPhone: '',
  clientEmail: '',
  smsConsent: false,
}

/** Set `isOwn` when clients enter their own details, so that the browser can fill them in. */
export const ClientFields = ({ isOwn }: { isOwn?: boolean }): JSX.Element => (
  <>
    <TextField
      name="clientName"
      label={isOwn ? 'Your name' : 'Client’s name'}
      autoComplete={isOwn ? 'name' : 'off'}
      required
    />
    <div className="grid grid-cols-1 gap-4 sm:grid-cols-2">
      <TextField
        name="clientPhone"
        type="tel"
        label="Mobile phone"
        autoComplete={isOwn ? 'tel' : 'off'}
        required
      />
      <TextField
        name="clientEmail"
        type="email"
        label="Email (optional)"
        autoComplete={isOwn ? 'email' : 'off'}
      />
    </div>
  </>
)

/** Identifies a booking across retries. It omits the name, so fixing a typo cannot book twice. */
export const toBookingIdentity = ({ clientPhone }: ClientDetails, visit: object): object => [
  clientPhone.replace(/\D/g, '').slice(-10),
  visit,
]
