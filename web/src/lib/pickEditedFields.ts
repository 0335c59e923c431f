/** Returns only the edited fields, because the others may have been changed elsewhere meanwhile. */
export const pickEditedFields = <Values extends object>(
  initial: Values,
  values: Values
): Partial<Values> =>
  Object.fromEntries(
    Object.entries(values).filter(([field, value]) => value !== initial[field as keyof Values])
  ) as Partial<Values>
