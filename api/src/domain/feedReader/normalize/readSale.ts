import type { ListingRecord } from '../listingRecord'
import { toColumnWords } from '../mapping/columnWords'
import { mapStatus } from '../mapping/mapping'
import { readPrice } from '../values/numbers'
import { isRentalText } from '../values/propertyKinds'
import { readFlag } from '../values/text'

import type { MappedColumns, CellReader } from './mappedColumns'

type SaleValues = Pick<
  ListingRecord,
  'status' | 'statusCode' | 'offer' | 'price' | 'originalPrice' | 'closePrice'
>

export function createSaleReader(mapped: MappedColumns): CellReader<SaleValues> {
  const getStatus = mapped.cached('StandardStatus', (code) => ({
    code,
    status: code ? mapStatus(code, mapped.corrections).status : null,
    isRental: isRentalText(code),
  }))
  const listPrice = mapped.value('ListPrice', readPrice)
  const priceText = mapped.text('ListPrice')
  const getRent = mapped.value('LeaseAmount', readPrice)
  const original = mapped.value('OriginalListPrice', readPrice)
  const close = mapped.value('ClosePrice', readPrice)

  const isRentalFlag = /rent|lease/i.test(mapped.columnNames('TransactionType')[0] ?? '')
  const isRentalTransaction = mapped.cached(
    'TransactionType',
    (text) =>
      isRentalText(text) || /^[rl]$/i.test(text) || (isRentalFlag && readFlag(text) === true)
  )
  const isRentalType = mapped.cached('PropertyType', isRentalText)
  const isRentalSubtype = mapped.cached('PropertySubType', isRentalText)
  const hasStatusColumn = mapped.columnNames('StandardStatus').length > 0
  const hasOnlyClosePrice = mapped.columnNames('ListPrice').length === 0
  const closeMeansSold = toColumnWords(mapped.columnNames('ClosePrice')[0] ?? '').own.includes(
    'close'
  )

  return (cells, problems) => {
    const { code, status, isRental } = getStatus(cells)
    const asked = listPrice(cells, problems)
    const rent = getRent(cells, problems)
    const closePrice = close(cells, problems)
    const offersRental =
      isRental ||
      isRentalTransaction(cells) ||
      isRentalType(cells) ||
      isRentalSubtype(cells) ||
      (asked === null ? rent !== null : /\/ ?mo|month/i.test(priceText(cells)))

    if (code && !status) {
      problems.push({ code: 'unknown_status', message: `The status "${code}" is not known.` })
    } else if (!code && (hasStatusColumn || (hasOnlyClosePrice && closeMeansSold && closePrice))) {
      // The home may be sold, so it must not be advertised on a guess.
      problems.push({ code: 'unknown_status', message: 'The listing has no status.' })
    }
    return {
      status: code ? (status ?? 'other') : null,
      statusCode: code || null,
      offer: offersRental ? 'rental' : 'sale',
      price: (offersRental ? (rent ?? asked) : asked) ?? (hasOnlyClosePrice ? closePrice : null),
      originalPrice: original(cells, problems),
      closePrice: status === 'closed' ? closePrice : null,
    }
  }
}
