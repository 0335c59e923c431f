import BulkTextCell from 'src/components/bulkTexts/BulkTextCell'

const BulkTextPage = ({ id }: { id: string }): JSX.Element => <BulkTextCell id={id} />

export default BulkTextPage
