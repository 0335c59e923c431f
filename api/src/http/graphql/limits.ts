import {
  type ExecutionArgs,
  type FieldNode,
  type FragmentDefinitionNode,
  getNamedType,
  getNullableType,
  getOperationAST,
  type GraphQLField,
  type GraphQLNamedType,
  isListType,
  isObjectType,
  Kind,
  SchemaMetaFieldDef,
  type SelectionSetNode,
  TypeMetaFieldDef,
  valueFromASTUntyped,
} from 'graphql'

import { invalid, type UserError } from 'src/lib/errors'
import { DEFAULT_PAGE_SIZE, MAX_PAGE_SIZE } from 'src/lib/paging'

import { type Plugin, toGraphQLError } from './errors'

const MAX_RECORDS = 25_000
const MAX_LIST_INPUT = 10_000

/** A list without a `first` argument is assumed to be this long. */
const USUAL_LENGTH = 10

type Field = GraphQLField<unknown, unknown>

interface Parent {
  type?: GraphQLNamedType | null
  /** A page sets this for its nodes. */
  pageSize?: number
}

const findField = (type: GraphQLNamedType | null | undefined, name: string): Field | undefined =>
  [SchemaMetaFieldDef, TypeMetaFieldDef].find((meta) => meta.name === name) ??
  (isObjectType(type) ? type.getFields()[name] : undefined)

/** Estimates the records in the result. Nested lists multiply, which counting fields would miss. */
function estimateRecordCount(args: ExecutionArgs): number {
  const { schema, document, operationName, variableValues } = args
  const operation = getOperationAST(document, operationName)
  if (!operation) return 0
  const variables = { ...variableValues }
  for (const { variable, defaultValue } of operation.variableDefinitions ?? []) {
    variables[variable.name.value] ??= defaultValue && valueFromASTUntyped(defaultValue)
  }
  const fragments = new Map<string, FragmentDefinitionNode>()
  for (const part of document.definitions) {
    if (part.kind === Kind.FRAGMENT_DEFINITION) fragments.set(part.name.value, part)
  }
  // A fragment that is spread twice at each of many levels is still counted only once.
  const counted = new Map<string, number>()

  function getPageSize(field: Field, node: FieldNode): number | undefined {
    if (!field.args.some(({ name }) => name === 'first')) return undefined
    const given = node.arguments?.find(({ name }) => name.value === 'first')
    const first = Number(given && valueFromASTUntyped(given.value, variables)) || DEFAULT_PAGE_SIZE
    // A size out of range is for the field itself to refuse.
    return Math.min(Math.max(first, 1), MAX_PAGE_SIZE)
  }

  function inField(node: FieldNode, parent: Parent): number {
    const field = findField(parent.type, node.name.value)
    if (!field || !node.selectionSet) return 0
    const [type, size] = [getNamedType(field.type), getPageSize(field, node)]
    if (!isListType(getNullableType(field.type))) {
      return 1 + inAll(node.selectionSet, { type, pageSize: size })
    }
    return (size ?? parent.pageSize ?? USUAL_LENGTH) * (1 + inAll(node.selectionSet, { type }))
  }

  function inFragment(name: string, parent: Parent): number {
    const key = `${name} ${parent.pageSize}`
    const count = counted.get(key) ?? inAll(fragments.get(name)?.selectionSet, parent)
    counted.set(key, count)
    return count
  }

  function inAll(set: SelectionSetNode | undefined, parent: Parent): number {
    return (set?.selections ?? []).reduce((sum, node) => {
      if (node.kind === Kind.FIELD) return sum + inField(node, parent)
      if (node.kind === Kind.INLINE_FRAGMENT) return sum + inAll(node.selectionSet, parent)
      return sum + inFragment(node.name.value, parent)
    }, 0)
  }

  return inAll(operation.selectionSet, { type: schema.getRootType(operation.operation) })
}

/** Names a list in the variables that is too long. The token limit covers lists in the query. */
function findOverlongList(variables: ExecutionArgs['variableValues']): string | undefined {
  const pending = Object.entries(variables ?? {})
  for (const [name, value] of pending) {
    if (!value || typeof value !== 'object') continue
    const isList = Array.isArray(value)
    if (isList && value.length > MAX_LIST_INPUT) return name
    for (const [key, inner] of Object.entries(value)) pending.push([isList ? name : key, inner])
  }
  return undefined
}

function findSizeError(args: ExecutionArgs): UserError | null {
  const most = (limit: number): string => limit.toLocaleString('en-US')
  const list = findOverlongList(args.variableValues)
  if (list) return invalid(list, `List at most ${most(MAX_LIST_INPUT)} entries.`)
  if (estimateRecordCount(args) <= MAX_RECORDS) return null
  const advice = 'Ask for smaller pages, or fewer lists inside lists.'
  return invalid('query', `This could return more than ${most(MAX_RECORDS)} records. ${advice}`)
}

/** Refuses a request that is too large before any of it runs. */
export const limitSize: Plugin = {
  onExecute({ args, setResultAndStopExecution }) {
    const error = findSizeError(args)
    if (error) setResultAndStopExecution({ errors: [toGraphQLError(error)] })
  },
}
