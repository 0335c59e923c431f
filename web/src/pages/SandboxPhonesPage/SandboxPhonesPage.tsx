const SandboxPhonesPage = (): null => null

export default SandboxPhonesPage
