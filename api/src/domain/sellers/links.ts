import { publicUrl } from 'src/lib/config'
import { signId } from 'src/lib/signedId'

export const SELLER_REPORT_TOKEN_PURPOSE = 'seller-report'

export const sellerReportUrl = (reportId: string): string =>
  publicUrl(`/r/${signId(SELLER_REPORT_TOKEN_PURPOSE, reportId)}`)

export const openHouseSignInUrl = (openHouseId: string): string =>
  publicUrl(`/visit/${openHouseId}`)
