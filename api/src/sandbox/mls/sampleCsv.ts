import { buildSamplePhotoUrl } from './settings'

/**
 * Imitates an MLS export: terse headers, codes, capitals, a lost zero, a repeated row and no price.
 */
export function buildSampleCsv(): string {
  const cottage = `5550141,"$529,900",A,14 EXAMPLE ORCHARD RD,CONCORD,MA,1742,3,2,1,${buildSamplePhotoUrl(21)},EXAMPLE REALTY LLC,"SUNNY COLONIAL W/ HDWD FLRS &amp; A NEW KITCHEN."`
  return [
    'ML_NUM,LP,STAT,ADDR,CITY,ST,ZIP,BD,BATH_FULL,BATH_HALF,IMG_URL_1,LIST_OFFICE,REMARKS',
    cottage,
    `5550142,,A,250 NOTIONAL AVE,AUSTIN,TX,78745,4,3,0,${buildSamplePhotoUrl(22)},EXAMPLE REALTY LLC,"OPEN FLOOR PLAN, LG FENCED YARD."`,
    `5550143,415000,A,9 INVENTED CT,EL PASO,TX,79912,3,2,0,${buildSamplePhotoUrl(24)},Elsewhere Homes,Mountain views.`,
    cottage,
    '',
  ].join('\r\n')
}
