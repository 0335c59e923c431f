import ShowingCell from 'src/components/showings/ShowingCell'

const ShowingPage = ({ id }: { id: string }): JSX.Element => <ShowingCell id={id} />

export default ShowingPage
