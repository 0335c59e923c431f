// Queues emails and sends them over SMTP through the outbox.
export { EMAIL_CHANNEL, queueEmail } from './queueEmail'
