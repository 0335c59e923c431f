import { TextField } from 'src/ui'

export interface ClientDetails {
  clientName: string
  clientPhone: string
  clientEmail: string
  smsConsent: boolean
}

export const NO_DETAILS: ClientDetails = {
  clientName: '',
  clientPhone: '',
  clientEmail: '',
  smsConsent: false,
}

/** `own` lets the browser fill in the details of the person at the keyboard. */
export const ClientFields = ({ own }: { own?: boolean }): JSX.Element => (
  <>
    <TextField
      name="clientName"
      label={own ? 'Your name' : 'Client’s name'}
      autoComplete={own ? 'name' : 'off'}
      required
    />
    <div className="grid grid-cols-1 gap-4 sm:grid-cols-2">
      <TextField
        name="clientPhone"
        type="tel"
        label="Mobile phone"
        autoComplete={own ? 'tel' : 'off'}
        required
      />
      <TextField
        name="clientEmail"
        type="email"
        label="Email (optional)"
        autoComplete={own ? 'email' : 'off'}
      />
    </div>
  </>
)

/** What makes two tries one booking. A name mended after a lost answer must not make a second. */
export const bookingOf = ({ clientPhone }: ClientDetails, visit: object): object => [
  clientPhone.replace(/\D/g, '').slice(-10),
  visit,
]
