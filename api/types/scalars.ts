// Resolvers receive these GraphQL scalars already parsed. codegen.js refers to this file.
export type DateTime = Date
export type Url = URL
