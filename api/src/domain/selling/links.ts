import { publicUrl } from 'src/lib/config'
import { signedId } from 'src/lib/signedId'

export const FEEDBACK = 'feedback'
export const SELLER_REPORT = 'seller-report'

export const feedbackUrl = (showingId: string): string =>
  publicUrl(`/f/${signedId(FEEDBACK, showingId)}`)

export const reportUrl = (reportId: string): string =>
  publicUrl(`/r/${signedId(SELLER_REPORT, reportId)}`)

export const signInUrl = (openHouseId: string): string => publicUrl(`/visit/${openHouseId}`)
