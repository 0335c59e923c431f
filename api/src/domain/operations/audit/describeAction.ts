const ACTION_LABELS: Record<string, string> = {
  acceptInvitation: 'Join the team',
  changeAgentAccess: 'Change access',
  logIn: 'Log in',
  resolveAttentionItem: 'Resolve attention item',
  sendSms: 'Send text',
  'GET /exports/consent-history.csv': 'Export consent history',
  'GET /exports/contacts.csv': 'Export contacts',
  'POST /cancel-showing': 'Cancel showing',
  'POST /contact-imports/save': 'Import contacts',
  'POST /feeds/:id/file': 'Upload feed file',
  'POST /listings/:id/photos': 'Add listing photo',
  'POST /schedule-showing': 'Schedule showing',
  'POST /sms/send': 'Send text',
  'PUT /posting/logo': 'Set posting logo',
  'PUT /properties/:id/photo': 'Set property photo',
}

/** Turns an action such as "updateProperty" into a label such as "Update property". */
export function describeAction(action: string): string {
  if (ACTION_LABELS[action] || action.includes(' ')) return ACTION_LABELS[action] ?? action
  const words = action
    .replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)
    .replace(/\bapi\b/, 'API')
    .replace('follow up', 'follow-up')
  return words[0].toUpperCase() + words.slice(1)
}
