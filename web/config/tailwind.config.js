const path = require('path')

/** @type {import('tailwindcss').Config} */
module.exports = {
  content: [path.resolve(__dirname, '../src/**/*.{ts,tsx,html}')],
  future: { hoverOnlyWhenSupported: true },
  // Targets small laptops, where the whole sidebar must still fit.
  plugins: [({ addVariant }) => addVariant('short', '@media (max-height: 840px)')],
  theme: {
    extend: {
      fontFamily: { sans: ['Inter', 'ui-sans-serif', 'system-ui', 'sans-serif'] },
      colors: {
        ink: '#211c18',
        muted: '#6b635c',
        line: '#e8e4df',
        canvas: '#faf9f7',
        // 600 and darker have enough contrast for text on white, and behind white text.
        accent: {
          50: '#fdf8ef',
          100: '#faedd3',
          200: '#f4d9a4',
          300: '#edbd6b',
          400: '#e5a03a',
          500: '#cc7d17',
          600: '#a5560b',
          700: '#88450d',
          800: '#6e3911',
          900: '#4f2a10',
        },
      },
      backgroundImage: {
        busy: 'repeating-linear-gradient(135deg, #f3f1ee 0 5px, #e9e6e1 5px 7px)',
      },
      borderColor: { DEFAULT: '#e8e4df' },
      boxShadow: {
        card: '0 1px 2px rgb(33 28 24 / 0.04)',
        raised: '0 1px 2px rgb(33 28 24 / 0.05), 0 12px 32px -12px rgb(33 28 24 / 0.14)',
      },
    },
  },
}
