import ExcelJS from 'exceljs'
import iconv from 'iconv-lite'

import { pickContactDetails } from '../contacts'

import { MAX_CONTACTS_PER_FILE, MAX_CONTACT_FILE_BYTES, readContactFile } from './readContactFile'

async function read(...lines) {
  const file = await readContactFile(
    Buffer.isBuffer(lines[0]) ? lines[0] : Buffer.from(lines.join('\r\n') + '\r\n')
  )
  return { ...file, contacts: file.contacts.map(pickContactDetails) }
}

const RENEE = {
  firstName: 'Renée',
  lastName: 'Núñez',
  email: 'renee@example.com',
  phone: '+15125550111',
}

describe('tables', () => {
  it.each([
    [
      'Google',
      'First Name,Phonetic First Name,Last Name,Organization Name,E-mail 1 - Label,E-mail 1 - Value,Phone 1 - Label,Phone 1 - Value,Phone 2 - Label,Phone 2 - Value',
      'Renée,ruh-NAY,Núñez,Acme,* Home,Renee@Example.com ::: r@example.org,Work,512-555-0190,Mobile,512.555.0111 ::: 512.555.0112',
    ],
    [
      'older Google',
      'Name,Given Name,Family Name,E-mail 1 - Type,E-mail 1 - Value,Phone 1 - Type,Phone 1 - Value,Phone 2 - Type,Phone 2 - Value',
      'Renée Q. Núñez,Renée,Núñez,Home,renee@example.com,Home Fax,5125550190,Home,5125550111',
    ],
    [
      'Outlook',
      "Title,First Name,Last Name,Assistant's Phone,Business Fax,Business Phone,Mobile Phone,E-mail Type,E-mail Display Name,E-mail Address",
      'Dr.,Renée,Núñez,5125550191,5125550192,5125550193,(512) 555-0111,SMTP,Renée (old@example.org),renee@example.com',
    ],
    [
      'HubSpot',
      'Record ID,First Name,Last Name,Email Domain,Email,Phone Number,Mobile Phone Number,Contact owner',
      '1,Renée,Núñez,example.com,renee@example.com,5125550190,+1 512 555 0111,Morgan Example',
    ],
    [
      'a home-made list',
      'CLIENT NAME;cell #;e_mail',
      '"Núñez, Renée";512/555-0111;Renée <renee@example.com>',
    ],
    [
      'a sign-in sheet',
      'Visitor\tAttendee phone\tYour email',
      'Ms. Renée Núñez\t5125550111\trenee@example.com',
    ],
    [
      'a list with "Name" for the first name',
      'Name,Surname,Home Phone,Cell Phone (optional),Email',
      'Renée,Núñez,5125550190,5125550111,renee@example.com',
    ],
    [
      'a list with "Name" for the whole name',
      'Name,Surname,Mobile Phone (US),Email',
      'Renée Núñez,Núñez,5125550111,renee@example.com',
    ],
    [
      'Google with an assistant',
      'Name,Email,Phone 1 - Label,Phone 1 - Value,Phone 2 - Label,Phone 2 - Value',
      'Renée Núñez,renee@example.com,Assistant,5125550190,Work,5125550111',
    ],
  ])('reads %s, preferring the mobile number', async (_, header, row) => {
    expect(await read(header, row)).toMatchObject({ contacts: [RENEE], warnings: [] })
  })

  it.each(['utf8', 'utf16le', 'utf16be', 'windows-1252'])('reads %s', async (encoding) => {
    const text = 'First,Last,Email,Phone\nRenée,Núñez,renee@example.com,5125550111\n'
    const { contacts } = await read(iconv.encode(text, encoding, { addBOM: true }))
    expect(contacts).toEqual([RENEE])
  })

  it('reads a workbook with a title, a linked email and a phone stored as a number', async () => {
    const book = new ExcelJS.Workbook()
    const link = { text: RENEE.email, hyperlink: `mailto:${RENEE.email}` }
    book
      .addWorksheet('Leads')
      .addRows([['Open house'], [], ['Name', 'Email', 'Mobile'], ['Renée Núñez', link, 5125550111]])
    expect((await read(Buffer.from(await book.xlsx.writeBuffer()))).contacts).toEqual([RENEE])
  })

  it.each([
    '5125550111.0',
    '5.125550111E+09',
    '5,125,550,111',
    "'+15125550111",
    '=""5125550111""',
    '001 512 555 0111',
    '512-555-0111 x204',
    '512-555-0190 (work) / 512-555-0111 (cell)',
    '\u202a+1 (512) 555‑0111\u202c',
  ])('reads the phone %s', async (phone) => {
    const { contacts } = await read('Name,Phone', `Renée,"${phone}"`)
    expect(contacts).toMatchObject([{ phone: RENEE.phone }])
  })

  it.each([
    ['Buyer Name,Buyer Phone,Buyer Email,Seller Name,Seller Cell', 'Seller Cell'],
    ['Name,Phone,Email,Seller Name,Seller Cell', 'Seller Cell'],
    ['Name,Phone,Email,Lender,Lender Mobile', 'Lender Mobile'],
  ])('ignores another person’s number in %s, and warns about it', async (header, unread) => {
    const row = 'Renée Núñez,5125550111,renee@example.com,Sam Example,5125550190'
    expect(await read(header, row)).toMatchObject({
      contacts: [RENEE],
      warnings: [expect.stringContaining(`"${unread}" was not read`)],
    })
  })

  it('reports bad rows by line, and keeps what is usable', async () => {
    const file = await read(
      'Name,Phone,Email,Notes',
      'Ann,555-0111,ann@example.com,"two\nlines"',
      'Bo,5.12556E+09,,',
      'Cy,000-000-0000,not an address,',
      'Di,+44 20 7946 0123,n/a,'
    )
    expect(file.contacts).toMatchObject([
      { firstName: 'Ann', phone: null },
      { firstName: 'Di', phone: '+442079460123' },
    ])
    expect(file.skipped).toBe(2)
    expect(file.warnings).toEqual([
      expect.stringMatching(/^Line 2: "555-0111" is not a phone number/),
      expect.stringMatching(/^Line 4: A spreadsheet shortened .* Skipped/),
      expect.stringMatching(/^Line 5: .*"not an address" is not an email address.* Skipped/),
      expect.stringMatching(/^Line 6: .* cannot be texted/),
    ])
  })

  it('says why it cannot read a file', async () => {
    await expect(read('Price,Beds', '1,2')).rejects.toThrow('No phone or email column')
    await expect(read('Name,Phone')).rejects.toThrow('no contacts')
    await expect(read(Buffer.alloc(0))).rejects.toThrow('empty')
    await expect(read(Buffer.alloc(MAX_CONTACT_FILE_BYTES + 1))).rejects.toThrow('25 MB')
    await expect(read('Name,Email' + '\nx,'.repeat(MAX_CONTACTS_PER_FILE + 1))).rejects.toThrow(
      '50,000'
    )
  })
})

describe('duplicates', () => {
  const merged = (...rows) => read('First,Last,Phone,Mobile,Email', ...rows)

  it('merges two rows that a later row links', async () => {
    const file = await merged(
      'Renée,,512-555-0111,,',
      ',Núñez,,,RENEE@example.com',
      'renee,nunez,(512) 555-0111,,renee@example.com'
    )
    expect(file).toMatchObject({ contacts: [{ ...RENEE, lastName: 'Núñez' }], merged: 2 })
  })

  it('prefers the mobile number from a later row, and warns about the dropped number', async () => {
    const file = await merged(
      'Renée,Núñez,5125550190,,renee@example.com',
      'Renée,Núñez,,5125550111,renee@example.com'
    )
    expect(file.contacts).toEqual([RENEE])
    expect(file.warnings).toEqual([
      expect.stringMatching(/^Line 3: .*\(512\) 555-0190 was left out/),
    ])
  })

  it.each([
    ['an office number', 'Ann,Lee,5125550190,,ann@example.com', 'Bo,Diaz,5125550190,,'],
    ['a family email', 'Ann,Lee,,5125550111,lees@example.com', 'Bo,Lee,,,lees@example.com'],
    [
      'a number, without names',
      ',,5125550190,,sales@example.com',
      ',,5125550190,,legal@example.com',
    ],
  ])('does not merge two people who share %s', async (_, ...rows) => {
    const { contacts, warnings } = await merged(...rows)
    expect(contacts).toHaveLength(2)
    expect(warnings).toEqual([expect.stringMatching(/^Line 3: .*line 2.*Both are kept/)])
  })

  it('finds a duplicate among hundreds of people who share an office number', async () => {
    const staff = Array.from({ length: 300 }, (_, n) => `Person${n},Staff,5125550190,,`)
    expect((await merged(...staff, staff[299])).contacts).toHaveLength(300)
  })
})

describe('vCards', () => {
  const card = (version, ...lines) =>
    ['BEGIN:VCARD', `VERSION:${version}`, ...lines, 'END:VCARD'].join('\r\n')
  const REACH = ['TEL;WORK;PREF:5125550190', 'TEL;CELL:5125550111', 'EMAIL:renee@example.com']

  it.each([
    [
      '2.1 in quoted-printable',
      card(
        '2.1',
        'N;CHARSET=UTF-8;ENCODING=QUOTED-PRINTABLE:N=C3=BA=C3=',
        '=B1ez;Ren=C3=A9e',
        ...REACH
      ),
    ],
    [
      '2.1 in a code page',
      card('2.1', 'N;CHARSET=Windows-1252;QUOTED-PRINTABLE:N=FA=F1ez;Ren=E9e', ...REACH),
    ],
    ['2.1 folded at a space', card('2.1', 'FN:Renée', ' Núñez', ...REACH)],
    [
      '2.1 with an assistant',
      card('2.1', 'N:Núñez;Renée', 'AGENT:', card('2.1', 'TEL;CELL:5125550199'), ...REACH),
    ],
    [
      '3 with labels and a photo',
      card(
        '3.0',
        'N:Núñez;Renée;;;',
        'PHOTO;ENCODING=b:AAAA',
        ' BBBB==',
        'TEL:5125550190',
        'item1.TEL:5125550111',
        'item1.X-ABLabel:iPhone',
        'EMAIL:old@example.org',
        'email;type=pref:renee@exa',
        '\tmple.com'
      ),
    ],
    [
      '4',
      card(
        '4.0',
        'FN:Renée Núñez',
        'TEL;VALUE=uri;TYPE="voice,cell":tel:+1-512-555-0111;ext=5',
        'EMAIL;PREF=2:old@example.org',
        'EMAIL;PREF=1:renee@example.com'
      ),
    ],
  ])('reads version %s', async (_, text) => {
    expect(await read(text)).toMatchObject({ contacts: [RENEE], warnings: [] })
  })

  it.each(['utf8', 'utf16le', 'windows-1252'])('reads %s', async (encoding) => {
    const text = card('3.0', 'N:Núñez;Renée', ...REACH)
    expect((await read(iconv.encode(text, encoding, { addBOM: true }))).contacts).toEqual([RENEE])
  })

  it('joins a line folded inside a character', async () => {
    const text = card('3.0', 'N:N\xc3', ' \xba\xc3\xb1ez;Ren\xc3\xa9e', ...REACH)
    expect((await read(Buffer.from(text, 'latin1'))).contacts).toEqual([RENEE])
  })

  it('ignores a company name, and reports empty or truncated cards', async () => {
    const { contacts, warnings } = await read(
      card('3.0', 'FN:Acme\\, Inc.', 'ORG:Acme\\, Inc.;', 'TEL:5125550190'),
      card('3.0', 'FN:No Number'),
      'BEGIN:VCARD',
      'EMAIL:cut@example.com'
    )
    expect(contacts).toMatchObject([{ firstName: null }, { email: 'cut@example.com' }])
    expect(warnings).toEqual([
      expect.stringMatching(/^Line 11: .*no END:VCARD/),
      expect.stringMatching(/^Line 7: .*Skipped/),
    ])
  })
})
