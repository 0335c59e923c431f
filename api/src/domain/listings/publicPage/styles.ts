/** The styles are inlined, so that the page requests nothing but its photos. */
export const LISTING_PAGE_STYLES = `
*{box-sizing:border-box;margin:0}
body{background:#faf9f7;color:#211c18;font:16px/1.55 ui-sans-serif,system-ui,sans-serif}
header,main,footer{max-width:1080px;margin:auto;padding:0 20px}
header{padding-block:16px;font-weight:650;letter-spacing:-.01em;font-size:18px}
footer{padding-block:32px 112px;color:#6b635c;font-size:13px}
h1{font-size:clamp(26px,4vw,36px);line-height:1.15;letter-spacing:-.025em}
h1,p,li{overflow-wrap:anywhere}
h2{font-size:18px;margin:28px 0 8px}
ul{list-style:none;padding:0;display:flex;flex-wrap:wrap}
:focus-visible{outline:3px solid #a5560b;outline-offset:2px}
img{display:block;width:100%;height:100%;object-fit:cover;background:#e8e4df}
.photos{display:flex;gap:4px;margin:0 -20px;overflow-x:auto;scroll-snap-type:x mandatory}
.photos a{flex:0 0 90%;aspect-ratio:4/3;overflow:hidden;scroll-snap-align:center}
.photos a:only-child{flex-basis:100%}
.columns{display:grid;grid-template-columns:minmax(0,1fr);gap:28px;margin-top:24px;align-items:start}
.status{display:inline-block;margin-bottom:10px;padding:3px 12px;border-radius:99px;background:#faedd3;color:#6e3911;font-size:14px;font-weight:600}
.quiet{color:#6b635c}
.price{margin-top:14px;font-size:26px;font-weight:650;letter-spacing:-.02em}
.figures{gap:8px 28px;margin-top:18px;padding:14px 0;border-block:1px solid #e8e4df;color:#6b635c;font-size:14px}
.figures b{display:block;color:#211c18;font-size:20px}
.features{gap:8px;margin-top:18px}
.features li{padding:4px 12px;border:1px solid #e8e4df;border-radius:8px;background:#fff;font-size:14px}
.open{margin-top:18px;padding:12px 16px;border:1px solid #f4d9a4;border-radius:12px;background:#fdf8ef}
aside{padding:20px;border:1px solid #e8e4df;border-radius:16px;background:#fff}
aside h2{margin-top:0}
.book{position:fixed;inset:auto 16px 16px;padding:15px;border-radius:12px;background:#a5560b;color:#fff;font-weight:650;text-align:center;text-decoration:none;box-shadow:0 8px 24px #211c1840}
.book:hover{background:#88450d}
.agent{margin-top:16px;padding-top:14px;border-top:1px solid #e8e4df}
.gone{padding-block:18vh;text-align:center}
.gone p{margin-top:12px}
@media(min-width:800px){
.photos{height:440px;margin:0;gap:8px;border-radius:16px;display:grid;grid-auto-flow:column;grid-template:1fr 1fr/66%;grid-auto-columns:calc(34% - 8px)}
.photos a{aspect-ratio:auto;scroll-snap-align:start}
.photos a:first-child,.photos a:nth-child(even):last-child{grid-row:span 2}
.photos:not(:has(a+a)){grid-template-columns:100%}
.columns{grid-template-columns:minmax(0,1fr) 320px;gap:56px;margin-top:32px}
aside{position:sticky;top:24px}
.book{position:static;display:block;margin-top:16px;box-shadow:none}
footer{padding-bottom:40px}
}`
