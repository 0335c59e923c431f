import { SelectField, TextField } from 'src/ui/Form'

export const CurrentPasswordField = (): JSX.Element => (
  <TextField
    name="currentPassword"
    type="password"
    label="Current password"
    autoComplete="current-password"
    required
  />
)

export const NewPasswordField = ({ label = 'New password' }: { label?: string }): JSX.Element => (
  <TextField
    name="password"
    type="password"
    label={label}
    hint="At least 10 characters. A few unrelated words work well."
    autoComplete="new-password"
    required
  />
)

export const MobileField = (): JSX.Element => (
  <TextField
    name="phone"
    type="tel"
    label="Mobile phone"
    hint="Porchlight texts you here about your showings."
    autoComplete="tel"
  />
)

export const RoleField = (): JSX.Element => (
  <SelectField
    name="role"
    label="Role"
    hint="Agents see only their own work. Admins see everything and manage the team."
    options={[
      { value: 'agent', label: 'Agent' },
      { value: 'admin', label: 'Admin' },
    ]}
  />
)
