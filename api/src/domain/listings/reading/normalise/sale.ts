import { mapStatus } from '../mapping/mapping'
import { wordsOf } from '../mapping/words'
import type { ListingRecord } from '../record'
import { saysRental } from '../values/kinds'
import { readPrice } from '../values/numbers'
import { readFlag } from '../values/text'

import type { Access, Reader } from './access'

type Sale = Pick<
  ListingRecord,
  'status' | 'statusCode' | 'offer' | 'price' | 'originalPrice' | 'closePrice'
>

export function saleReader(mapped: Access): Reader<Sale> {
  const getStatus = mapped.repeating('StandardStatus', (code) => ({
    code,
    status: code ? mapStatus(code, mapped.corrections).status : null,
    isRental: saysRental(code),
  }))
  const listPrice = mapped.value('ListPrice', readPrice)
  const priceText = mapped.text('ListPrice')
  const getRent = mapped.value('LeaseAmount', readPrice)
  const original = mapped.value('OriginalListPrice', readPrice)
  const close = mapped.value('ClosePrice', readPrice)

  const isRentalFlag = /rent|lease/i.test(mapped.namesOf('TransactionType')[0] ?? '')
  const isRentalTransaction = mapped.repeating(
    'TransactionType',
    (text) => saysRental(text) || /^[rl]$/i.test(text) || (isRentalFlag && readFlag(text) === true)
  )
  const isRentalType = mapped.repeating('PropertyType', saysRental)
  const isRentalSubtype = mapped.repeating('PropertySubType', saysRental)
  const hasStatusColumn = mapped.namesOf('StandardStatus').length > 0
  const hasOnlyClosePrice = mapped.namesOf('ListPrice').length === 0
  const closeMeansSold = wordsOf(mapped.namesOf('ClosePrice')[0] ?? '').own.includes('close')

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
