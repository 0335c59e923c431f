const KINDS = {
  Confirmed: 'border-l-[3px] border-accent-500 bg-accent-100',
  Requested: 'border border-dashed border-accent-600',
  'Completed or no-show': 'border-l-[3px] border-stone-400 bg-stone-200',
  'Busy in a connected calendar': 'bg-busy',
}

export const Legend = (): JSX.Element => (
  <ul className="!mt-3 flex flex-wrap gap-x-5 gap-y-1.5 text-xs text-muted">
    {Object.entries(KINDS).map(([label, className]) => (
      <li key={label} className="flex items-center gap-1.5">
        <span className={`h-3.5 w-5 rounded ${className}`} />
        {label}
      </li>
    ))}
  </ul>
)
