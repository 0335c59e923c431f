import BulkTextCell from 'src/components/bulk/BulkTextCell'

const BulkTextPage = ({ id }: { id: string }): JSX.Element => <BulkTextCell id={id} />

export default BulkTextPage
