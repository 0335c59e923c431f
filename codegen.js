// Redwood merges `config` over its own when it generates api/types/graphql.d.ts and
// web/types/graphql.d.ts.
const fs = require('node:fs')
const path = require('node:path')

const parentsSource = fs.readFileSync(path.join(__dirname, 'api/src/graphql/parents.ts'), 'utf8')
const parentNames = parentsSource.match(/(?<=^ {2})[A-Z]\w*(?=: )/gm) ?? []

module.exports = {
  config: {
    // Redwood's default mappers expect every computed field to be on the database row already.
    mappers: {
      ...Object.fromEntries(
        parentNames.map((name) => [name, `import('src/graphql/parents').Parents['${name}']`])
      ),
      JSON: 'Prisma.JsonValue | object',
      URL: 'URL | string',
    },
    // A resolver may return a promise, but the object that it resolves to holds plain values.
    resolverTypeWrapperSignature: 'T',
    // This list replaces Redwood's. Each side has its own types/scalars.ts for those that differ.
    scalars: {
      BigInt: 'number',
      Byte: 'Buffer',
      Date: "import('./scalars').DateTime",
      DateTime: "import('./scalars').DateTime",
      EmailAddress: 'string',
      File: 'File',
      JSON: 'Prisma.JsonValue',
      JSONObject: 'Prisma.JsonObject',
      PhoneNumber: 'string',
      Time: "import('./scalars').DateTime",
      URL: "import('./scalars').Url",
    },
  },
}
