import { toCsv, readFeed, readRow } from 'test/feedFiles'

const SECRET = 'The sellers are divorcing and will take less'

it.each([
  'PrivateRemarks',
  'PRIV_RMKS',
  'LRPRIVATEREMARKS33',
  'Agent Remarks',
  'REALTORREMARKS',
  'Broker Comments',
  'Office Notes',
  'Notes',
  'Confidential Description',
  'Non-Public Remarks',
  'ShowingInstructions',
  'LockBoxLocation',
  'AccessCode',
  'Realist Owner Name',
  'occupant.name',
  'private.remarks',
])('never reads or keeps "%s", even when a correction selects it', async (column) => {
  const file = toCsv({ MLS: 'A1', Price: 425000, Address: '412 Maple St', [column]: SECRET })
  for (const corrections of [null, { columns: { PublicRemarks: column, City: column } }]) {
    const reading = await readFeed(file, corrections)
    expect(reading.records).toHaveLength(1)
    expect(JSON.stringify(reading)).not.toContain('divorcing')
  }
})

it.each([
  'Remarks 2',
  'Other Remarks',
  'Comments',
  'Column 9',
  'Utilities.Utility.Description',
  'Directions',
])('does not guess that "%s" holds the public remarks', async (column) =>
  expect((await readRow({ [column]: SECRET })).remarks).toBeNull()
)

it('keeps private text out of a misaligned row', async () => {
  const good = 'A1,425000,412 Maple St,Go and show it,A bright and tidy home\n'
  const slipped = 'A2,310000,9 Oak Ave,Sellers are, sadly divorcing,A small home\n'
  const reading = await readFeed(`MLS,Price,Address,Private Remarks,Remarks\n${good}${slipped}`)
  expect(reading.records[1].problems[0].code).toBe('bad_row')
  expect(JSON.stringify(reading)).not.toContain('divorcing')
})

it.each([
  'Gate code 4821.',
  'GATE CODE IS #4821!',
  'Lockbox on the side door. Use 4821.',
  'Combo: 48-21.',
  'The code for the front door is 4821.',
  'LB 4821.',
  'Alarm 4821.',
  'Key under the mat.',
  'Call Mrs. Example at (512) 555-0142 to get in.',
  'Text tenant 555-0142 first.',
  'Write to pat@example.com for entry.',
  'Owner: Pat Example.',
])('removes %j from the public remarks', async (detail) => {
  const { remarks } = await readRow({ Remarks: `Bright home. ${detail} New roof.` })
  expect(remarks).toBe('Bright home. New roof.')
})

it('keeps the clauses before a code when the remarks are one long sentence', async () => {
  const { remarks } = await readRow({ Remarks: 'NEW ROOF, BIG YARD, GATE CODE 4821, GO AND SHOW' })
  expect(remarks).toBe('NEW ROOF, BIG YARD.')
})

it.each([
  'Gated community in zip code 78704, built to code in 2019.',
  'Washer/dryer combo stays. Between 900-1200 sq ft of garden.',
  'Secure, code-activated locks and a turn-key kitchen with an island.',
  'The owner added a pool in 2021 and a garage door in 2024.',
])('keeps %j unchanged', async (Remarks) => {
  expect((await readRow({ Remarks })).remarks).toBe(Remarks)
})
