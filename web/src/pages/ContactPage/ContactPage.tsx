const ContactPage = (): null => null

export default ContactPage
