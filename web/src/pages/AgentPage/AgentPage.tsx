import AgentHomesCell from 'src/components/properties/AgentHomesCell'

const AgentPage = ({ id }: { id: string }): JSX.Element => <AgentHomesCell id={id} />

export default AgentPage
