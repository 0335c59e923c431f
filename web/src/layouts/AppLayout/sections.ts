import {
  Activity,
  AlertCircle,
  Building2,
  CalendarDays,
  Filter,
  FlaskConical,
  Home,
  type LucideIcon,
  Megaphone,
  MessageCircle,
  MessagesSquare,
  Reply,
  Rss,
  Send,
  ServerCog,
  Settings,
  Sun,
  Users,
} from 'lucide-react'

import { routes } from '@redwoodjs/router'

type Counts = Partial<Record<'attentionCount' | 'unreadCount', number>>

export interface AppSection {
  label: string
  to: string
  icon: LucideIcon
  count?: number
  /** Also shows the section in the bottom bar on a phone. */
  pinned?: boolean
  /** Pages under these paths belong to the section too. */
  includes?: string[]
}

export interface SectionGroup {
  title?: string
  sections: AppSection[]
}

export const getSectionGroups = (
  counts: Counts,
  { sandbox, isAdmin }: { sandbox?: boolean; isAdmin: boolean }
): SectionGroup[] => [
  {
    sections: [
      { label: 'Today', to: routes.home(), icon: Sun, pinned: true },
      {
        label: 'Calendar',
        to: routes.calendar(),
        icon: CalendarDays,
        pinned: true,
        includes: ['/showings', '/tours'],
      },
      {
        label: 'Inbox',
        to: routes.inbox(),
        icon: MessageCircle,
        count: counts.unreadCount,
        pinned: true,
      },
      { label: 'Properties', to: routes.properties(), icon: Home, pinned: true },
      {
        label: 'Needs attention',
        to: routes.attention(),
        icon: AlertCircle,
        count: counts.attentionCount,
      },
    ],
  },
  {
    title: 'Clients',
    sections: [
      { label: 'Contacts', to: routes.contacts(), icon: Users },
      { label: 'Follow-ups', to: routes.followUps(), icon: Reply },
      { label: 'Bulk texts', to: routes.bulkTexts(), icon: Send },
      { label: 'Messages', to: routes.messages(), icon: MessagesSquare },
      { label: 'Delivery', to: routes.delivery(), icon: Activity },
    ],
  },
  {
    title: 'Marketing',
    sections: [
      { label: 'Listings', to: routes.listings(), icon: Building2 },
      { label: 'Posts', to: routes.posts(), icon: Megaphone },
      { label: 'Results', to: routes.results(), icon: Filter },
      { label: 'Feeds', to: routes.feeds(), icon: Rss },
    ],
  },
  {
    title: 'Setup',
    sections: [
      { label: 'Settings', to: routes.profileSettings(), icon: Settings },
      ...(isAdmin ? [{ label: 'System', to: routes.setup(), icon: ServerCog }] : []),
      ...(sandbox ? [{ label: 'Sandbox', to: routes.sandboxPhones(), icon: FlaskConical }] : []),
    ],
  },
]

export const isCurrent = ({ to, includes = [] }: AppSection, pathname: string): boolean =>
  pathname === to || [to, ...includes].some((path) => pathname.startsWith(`${path}/`))
