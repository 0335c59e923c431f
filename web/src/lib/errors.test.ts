import { describeError, fieldPaths, isOutage, UNREACHABLE } from './errors'

test('an error deep in an input may belong to any field above it', () => {
  expect(fieldPaths('input.rules[0].slots')).toEqual(['rules.0.slots', 'rules.0', 'rules'])
  expect(fieldPaths(undefined)).toEqual([])
})

test('a refusal keeps its words when it comes with an HTTP error status', () => {
  const errors = [{ message: 'Log in.', extensions: { code: 'UNAUTHENTICATED' } }]
  expect(describeError({ graphQLErrors: [], networkError: { result: { errors } } })).toEqual({
    message: 'Log in.',
    code: 'UNAUTHENTICATED',
  })
  expect(describeError({ message: 'Failed to fetch', networkError: {} }).message).toBe(UNREACHABLE)
})

test('a refusal is no outage', () => {
  const coded = (code) => ({ graphQLErrors: [{ message: 'No.', extensions: { code } }] })
  const errors = [{ networkError: {} }, coded('INTERNAL'), coded('NOT_FOUND')]
  expect(errors.map(isOutage)).toEqual([true, true, false])
})
