import { buildPublicUrl } from 'src/lib/config'
import { signId } from 'src/lib/signedId'

export const SELLER_REPORT_TOKEN_PURPOSE = 'seller-report'

export const buildSellerReportUrl = (reportId: string): string =>
  buildPublicUrl(`/r/${signId(SELLER_REPORT_TOKEN_PURPOSE, reportId)}`)

export const openHouseSignInUrl = (openHouseId: string): string =>
  buildPublicUrl(`/visit/${openHouseId}`)
