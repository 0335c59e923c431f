import { crc32, deflateRawSync } from 'node:zlib'

import ExcelJS from 'exceljs'

function toLittleEndian(...fields) {
  const bytes = Buffer.alloc(fields.reduce((sum, [size]) => sum + size, 0))
  fields.reduce((at, [size, value]) => bytes.writeUIntLE(value, at, size), 0)
  return bytes
}

export function buildZip(files: Record<string, string | Buffer>) {
  const [bodies, directory] = [[], []]
  for (const [name, content] of Object.entries(files)) {
    const [plain, packed] = [Buffer.from(content), deflateRawSync(content)]
    // prettier-ignore
    const facts = toLittleEndian([2, 20], [2, 0], [2, 8], [4, 0], [4, crc32(plain)], [4, packed.length], [4, plain.length], [2, name.length], [2, 0])
    const offset = toLittleEndian([6, 0], [4, 0], [4, Buffer.concat(bodies).length])
    directory.push(toLittleEndian([4, 0x02014b50], [2, 20]), facts, offset, Buffer.from(name))
    bodies.push(toLittleEndian([4, 0x04034b50]), facts, Buffer.from(name), packed)
  }
  const [body, listing] = [Buffer.concat(bodies), Buffer.concat(directory)]
  const count = Object.keys(files).length
  // prettier-ignore
  const end = toLittleEndian([4, 0x06054b50], [4, 0], [2, count], [2, count], [4, listing.length], [4, body.length], [2, 0])
  return Buffer.concat([body, listing, end])
}

export async function buildWorkbook(
  sheets: Record<string, unknown[][]>,
  { date1904 = false } = {}
) {
  const workbook = new ExcelJS.Workbook()
  workbook.properties.date1904 = date1904
  for (const [name, rows] of Object.entries(sheets)) workbook.addWorksheet(name).addRows(rows)
  return Buffer.from(await workbook.xlsx.writeBuffer())
}
