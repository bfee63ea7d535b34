export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #fbfbfd; --card: #fff; --ink: #1b1d26; --soft: #565b6b; --line: #dfe1e8;
  --main: #3b62d1; --accent: #e0891b; --muted: #9aa1b5; --limit: #c2283a;
  --good: #177245; --doubt: #9a6200; --bad: #c2283a; --plain: #3b62d1;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #13151c; --card: #1b1e28; --ink: #e8eaf1; --soft: #a5abbd; --line: #323748;
    --main: #6f92f5; --accent: #f0a848; --muted: #646c85; --limit: #ff7585;
    --good: #4cc38a; --doubt: #f0b849; --bad: #ff7585; --plain: #6f92f5;
  }
}
* { box-sizing: border-box; }
body { margin: 0; background: var(--page); color: var(--ink); font: 16px/1.5 system-ui, sans-serif; }
main { max-width: 68rem; margin: 0 auto; padding: clamp(0.75rem, 3vw, 2rem); overflow-wrap: anywhere; }
header { border-left: 0.3rem solid var(--tone); padding-left: 1rem; margin-bottom: 1.5rem; }
.good { --tone: var(--good); } .doubt { --tone: var(--doubt); } .bad { --tone: var(--bad); } .plain { --tone: var(--plain); }
h1 { font-size: clamp(1.2rem, 3.5vw, 1.6rem); line-height: 1.3; margin: 0 0 0.6rem; }
h2 { font-size: 1.1rem; margin: 0; }
p { margin: 0.25rem 0; }
.soft, footer { color: var(--soft); font-size: 0.9rem; }
.point { display: list-item; margin-left: 1.2rem; }
.warning { color: var(--doubt); }
section { background: var(--card); border: 1px solid var(--line); border-radius: 0.5rem; padding: 1rem; margin: 1rem 0; }
.chart { position: relative; height: 20rem; margin-top: 0.5rem; }
.chart.stacked-rows { height: 24rem; }
search { display: block; margin-top: 1.5rem; }
input { display: block; width: 100%; padding: 0.6rem; font: inherit; color: inherit; background: var(--card); border: 1px solid var(--soft); border-radius: 0.4rem; }
.scroll { overflow: auto; max-height: 32rem; margin-top: 0.5rem; }
table { border-collapse: collapse; width: 100%; font-size: 0.9rem; font-variant-numeric: tabular-nums; overflow-wrap: normal; }
th, td { padding: 0.35rem 0.6rem; text-align: left; border-bottom: 1px solid var(--line); }
th { position: sticky; top: 0; background: var(--card); white-space: nowrap; }
th button { all: unset; cursor: pointer; }
th[aria-sort='ascending'] button::after { content: ' ▲'; }
th[aria-sort='descending'] button::after { content: ' ▼'; }
.number { text-align: right; white-space: nowrap; }
td.account { font-family: ui-monospace, monospace; font-size: 0.82rem; white-space: nowrap; }
:focus-visible, th button:focus-visible { outline: 2px solid var(--main); outline-offset: 2px; }
@media (max-width: 40rem) {
  section { padding: 0.6rem; }
  td.account { max-width: 7.5rem; overflow: hidden; text-overflow: ellipsis; }
}
`;
