import SellerReportCell from 'src/components/sellers/SellerReportCell'

const SellerReportPage = ({ token }: { token: string }): JSX.Element => (
  <SellerReportCell token={token} />
)

export default SellerReportPage
