import {
  buildSchema,
  DangerousChangeType,
  findBreakingChanges,
  findDangerousChanges,
  type GraphQLSchema,
  isInputObjectType,
  print,
} from 'graphql'

/** graphql compares the defaults of arguments, but not those of input fields. */
function inputDefaults(schema: GraphQLSchema) {
  const inputs = Object.values(schema.getTypeMap()).filter(isInputObjectType)
  return new Map(
    inputs.flatMap((input) =>
      Object.values(input.getFields()).flatMap(({ name, astNode: { defaultValue } }) =>
        defaultValue ? [[`${input}.${name}`, print(defaultValue)] as const] : []
      )
    )
  )
}

/** Lists what would stop working, or work differently, for a caller of the committed schema. */
export function listBreakingChanges(committed: string, served: string): string[] {
  const [before, after] = [buildSchema(committed), buildSchema(served)]
  const changedArguments = findDangerousChanges(before, after).filter(
    ({ type }) => type === DangerousChangeType.ARG_DEFAULT_VALUE_CHANGE
  )
  const defaults = inputDefaults(after)
  return [
    ...[...findBreakingChanges(before, after), ...changedArguments].map((c) => c.description),
    ...[...inputDefaults(before)]
      .filter(([field, value]) => defaults.get(field) !== value)
      .map(([field, value]) => `${field} no longer defaults to ${value}.`),
  ]
}
