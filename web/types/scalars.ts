// The browser sends and receives these GraphQL scalars as strings. codegen.js refers to this file.
export type DateTime = string
export type Url = string
