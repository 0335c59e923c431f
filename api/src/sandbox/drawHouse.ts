import { loadSharp } from 'src/lib/images'

const WIDTH = 1500
const HEIGHT = 1000
const GROUND = 740

const SKIES = [
  { top: '#4f9be0', low: '#dcefff', sun: '#fffbe6', hill: '#9dbfae', glass: '#bfe0f2' },
  { top: '#41508f', low: '#fbc490', sun: '#ffe9b8', hill: '#8a86a3', glass: '#ffdf8e' },
  { top: '#76b7d8', low: '#fdf0d5', sun: '#ffffff', hill: '#a9c4a0', glass: '#cde8f0' },
]
const HOUSE_COLORS = [
  { wall: '#f5efe2', roof: '#434b57', door: '#b5402f' },
  { wall: '#6f8fa8', roof: '#333c48', door: '#f0b940' },
  { wall: '#a3b496', roof: '#54453b', door: '#7a3b2b' },
  { wall: '#ecd596', roof: '#5b5f68', door: '#28566b' },
  { wall: '#b5634c', roof: '#3b3a40', door: '#1f3d36' },
  { wall: '#46566b', roof: '#262c36', door: '#d9803f' },
  { wall: '#e9d9cb', roof: '#9c4f38', door: '#2f6f6a' },
]
const LEAF_COLORS = ['#3f7d4e', '#568f4b', '#2f6b4a', '#c9803a', '#e3a6b8']
const TRIM = '#fffdf8'

const pick = <Item>(items: Item[], seed: number): Item => items[Math.abs(seed) % items.length]

const repeat = (count: number, draw: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => draw(index)).join('')

const box = (x: number, y: number, width: number, height: number, fill: string): string =>
  `<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="${fill}"/>`

const ellipse = (x: number, y: number, rx: number, ry: number, fill: string): string =>
  `<ellipse cx="${x}" cy="${y}" rx="${rx}" ry="${ry}" fill="${fill}"/>`

const windowWithShutters = (x: number, y: number, glass: string, shutter: string): string =>
  box(x - 62, y, 124, 104, shutter) +
  box(x - 42, y - 6, 84, 116, TRIM) +
  box(x - 35, y + 1, 70, 102, glass) +
  box(x - 2, y, 4, 104, TRIM) +
  box(x - 36, y + 50, 72, 4, TRIM) +
  box(x - 50, y + 108, 100, 8, TRIM)

const siding = (x: number, y: number, width: number, wall: string): string =>
  box(x, y, width, GROUND - y, wall) +
  repeat(Math.floor((GROUND - y) / 18), (row) => box(x, y + row * 18, width, 2, '#00000014')) +
  box(x, y, width, 16, '#00000026')

const roof = (x: number, y: number, width: number, rise: number, fill: string): string =>
  `<path d="M${x - 36} ${y}l110 ${-rise}h${width - 148}l110 ${rise}z" fill="${fill}"/>` +
  box(x - 36, y - 4, width + 72, 10, TRIM)

const gable = (x: number, y: number, half: number, fill: string): string =>
  `<path d="M${x - half} ${y}l${half} ${-half * 0.7}l${half} ${half * 0.7}z" fill="${fill}"
     stroke="${TRIM}" stroke-width="12" stroke-linejoin="round"/>`

const tree = (x: number, size: number, leaves: string): string =>
  box(x - 11, GROUND - size * 1.3, 22, size * 1.3 + 20, '#5d4634') +
  ellipse(x - size * 0.5, GROUND - size * 1.5, size * 0.65, size * 0.6, leaves) +
  ellipse(x + size * 0.5, GROUND - size * 1.55, size * 0.65, size * 0.6, leaves) +
  ellipse(x, GROUND - size * 2.05, size * 0.8, size * 0.75, leaves) +
  ellipse(x - size * 0.2, GROUND - size * 2.2, size * 0.45, size * 0.4, '#ffffff1f')

const cloud = (x: number, y: number): string =>
  `<g opacity=".7">${ellipse(x, y, 120, 26, '#fff')}${ellipse(x - 20, y - 24, 62, 34, '#fff')}</g>`

function house(seed: number, glass: string): string {
  const paint = pick(HOUSE_COLORS, seed)
  const stories = seed % 4 === 2 ? 1 : 2
  const eaves = GROUND - 50 - stories * 165
  const door = 660
  return [
    siding(930, 560, 270, paint.wall) + roof(860, 560, 340, 90, paint.roof),
    box(975, 606, 184, 134, TRIM) + repeat(4, (n) => box(983, 636 + n * 26, 168, 2, '#0002')),
    box(810, eaves - 185, 50, 120, '#8d5a48') + box(804, eaves - 193, 62, 14, '#6d4538'),
    siding(380, eaves, 560, paint.wall) + roof(380, eaves, 560, 140, paint.roof),
    seed % 2 ? gable(door, eaves, 150, paint.wall) + ellipse(door, eaves - 44, 20, 20, glass) : '',
    stories === 2
      ? repeat(3, (n) => windowWithShutters(480 + n * 180, eaves + 36, glass, paint.roof))
      : '',
    windowWithShutters(472, 585, glass, paint.roof) +
      windowWithShutters(848, 585, glass, paint.roof),
    box(door - 46, 590, 92, 140, TRIM) + box(door - 38, 598, 76, 132, paint.door),
    box(door - 24, 612, 48, 34, glass) + ellipse(door + 26, 672, 4, 4, '#f3d27a'),
    box(door - 98, 570, 14, 160, TRIM) + box(door + 84, 570, 14, 160, TRIM),
    gable(door, 572, 112, paint.roof),
    ellipse(door + 64, 620, 26, 26, '#ffe08a55') + ellipse(door + 64, 620, 8, 11, '#ffe9a8'),
    box(door - 108, 728, 216, 12, '#cfc8bb') + box(door - 120, 740, 240, 12, '#bdb5a7'),
  ].join('')
}

function scene(seed: number): string {
  const sky = pick(SKIES, seed)
  const shrub = (x: number, n: number): string =>
    ellipse(x, GROUND - 4, 36, 30, pick(LEAF_COLORS.slice(0, 3), n)) +
    repeat(3, (i) => ellipse(x - 16 + i * 16, GROUND - 18 + (i % 2) * 14, 4, 4, '#ffe3ec'))
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}">
    <linearGradient id="sky" x2="0" y2="1"><stop stop-color="${sky.top}"/><stop offset="1" stop-color="${sky.low}"/></linearGradient>
    <linearGradient id="lawn" x2="0" y2="1"><stop stop-color="#7fae5c"/><stop offset="1" stop-color="#4c8546"/></linearGradient>
    ${box(0, 0, WIDTH, GROUND, 'url(#sky)')}
    ${ellipse(1260, 190, 96, 96, `${sky.sun}44`)}${ellipse(1260, 190, 56, 56, sky.sun)}
    ${cloud(200 + ((seed * 97) % 260), 150)}${cloud(980 + ((seed * 53) % 180), 250)}
    ${ellipse(200, GROUND, 620, 170, sky.hill)}${ellipse(1350, GROUND, 560, 210, sky.hill)}
    ${box(0, GROUND - 10, WIDTH, HEIGHT, 'url(#lawn)')}
    <g ${seed % 5 > 2 ? `transform="translate(${WIDTH}) scale(-1 1)"` : ''}>
      <path d="M975 740h184l230 260h-370z" fill="#c9c5bd"/>
      <path d="M612 750h96c0 90-30 150 10 250h-220c10-110 110-150 114-250z" fill="#e2d8c4"/>
      ${tree(1320, 115, pick(LEAF_COLORS, seed + 1))}${house(seed, sky.glass)}
      ${repeat(3, (n) => shrub(400 + n * 52, n) + shrub(816 + n * 52, n + 1))}
      ${tree(200, 150, pick(LEAF_COLORS, seed))}
    </g></svg>`
}

/** Draws a house as a JPEG. The same seed gives the same picture. */
export async function drawHouse(seed: number): Promise<Buffer> {
  const sharp = await loadSharp()
  return sharp(Buffer.from(scene(seed)))
    .jpeg({ quality: 85 })
    .toBuffer()
}
