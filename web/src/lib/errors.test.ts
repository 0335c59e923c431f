import { describeError, listFieldPaths, isOutage, UNREACHABLE } from './errors'

test('listFieldPaths lists a nested field and each of its parents', () => {
  expect(listFieldPaths('input.rules[0].slots')).toEqual(['rules.0.slots', 'rules.0', 'rules'])
  expect(listFieldPaths(undefined)).toEqual([])
})

test('describeError keeps the server’s message when the HTTP status is an error', () => {
  const errors = [{ message: 'Log in.', extensions: { code: 'UNAUTHENTICATED' } }]
  expect(describeError({ graphQLErrors: [], networkError: { result: { errors } } })).toEqual({
    message: 'Log in.',
    code: 'UNAUTHENTICATED',
  })
  expect(describeError({ message: 'Failed to fetch', networkError: {} })).toEqual(UNREACHABLE)
})

test('isOutage is true for network and internal errors, and false for user errors', () => {
  const coded = (code) => ({ graphQLErrors: [{ message: 'No.', extensions: { code } }] })
  const errors = [{ networkError: {} }, coded('INTERNAL'), coded('NOT_FOUND')]
  expect(errors.map(isOutage)).toEqual([true, true, false])
})
