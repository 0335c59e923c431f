const ImportContactsPage = (): null => null

export default ImportContactsPage
