import BookingCell from 'src/components/showings/booking/BookingCell'

const BookPage = ({ propertyId }: { propertyId: string }): JSX.Element => (
  <BookingCell id={propertyId} />
)

export default BookPage
