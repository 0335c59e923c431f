const SandboxMailPage = (): null => null

export default SandboxMailPage
