import ContactCell from 'src/components/contacts/ContactCell'

const ContactPage = ({ id }: { id: string }): JSX.Element => <ContactCell id={id} />

export default ContactPage
