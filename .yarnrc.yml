compressionLevel: 0
enableGlobalCache: true
enableTelemetry: false
nmMode: hardlinks-local
nodeLinker: node-modules
plugins:
  - path: .yarn/plugins/workspaces.cjs
