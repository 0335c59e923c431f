const ContactsPage = (): null => null

export default ContactsPage
