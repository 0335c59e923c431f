import SellerReportCell from 'src/components/selling/SellerReportCell'

const SellerReportPage = ({ token }: { token: string }): JSX.Element => (
  <SellerReportCell token={token} />
)

export default SellerReportPage
