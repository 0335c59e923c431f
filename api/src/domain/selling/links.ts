import { publicUrl } from 'src/lib/config'
import { signedId } from 'src/lib/signedId'

export const SELLER_REPORT = 'seller-report'

export const reportUrl = (reportId: string): string =>
  publicUrl(`/r/${signedId(SELLER_REPORT, reportId)}`)

export const signInUrl = (openHouseId: string): string => publicUrl(`/visit/${openHouseId}`)

export { feedbackUrl } from 'src/domain/scheduling/links' // MOVED
