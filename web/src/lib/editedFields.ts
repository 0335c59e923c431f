/** What differs from the values that a form began with. The rest may have changed elsewhere since. */
export const editedFields = <Values extends object>(
  shown: Values,
  values: Values
): Partial<Values> =>
  Object.fromEntries(
    Object.entries(values).filter(([field, value]) => value !== shown[field as keyof Values])
  ) as Partial<Values>
