import { db } from 'src/lib/db'

/** Is true if the resolver's parent has a property with the field's name and type. */
type IsOnParent<Field, Resolver> = Resolver extends (args: never, info: infer Info) => infer Result
  ? Info extends { root: infer Parent }
    ? Field extends keyof Parent
      ? [
          Exclude<Parent[Field], undefined> | (undefined extends Parent[Field] ? null : never),
        ] extends [Result]
        ? true
        : false
      : false
    : never
  : never

/**
 * Wraps one of Redwood's `RelationResolvers` types, in which every resolver is optional, and
 * requires a resolver for each field that the parent object does not supply.
 */
export type Complete<Resolvers> = Resolvers & {
  [Field in Exclude<keyof Resolvers, '__isTypeOf'> as IsOnParent<
    Field,
    NonNullable<Resolvers[Field]>
  > extends true
    ? never
    : Field]: unknown
}

/** Resolves an `agentName` field. Prisma batches the lookups for a whole list into one query. */
export async function agentName(
  _args: unknown,
  { root }: { root: { agentId: string } }
): Promise<string> {
  const agent = await db.user.findUnique({ where: { id: root.agentId }, select: { name: true } })
  return agent?.name ?? ''
}

/** Resolves `agentName` for a record that may be in the shared queue, where it has no agent. */
export const optionalAgentName = (
  args: unknown,
  { root: { agentId } }: { root: { agentId: string | null } }
): Promise<string> | null => (agentId ? agentName(args, { root: { agentId } }) : null)
