const BookPage = (): null => null

export default BookPage
