const NewPropertyPage = (): null => null

export default NewPropertyPage
