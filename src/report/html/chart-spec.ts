/** What the page's script needs to draw one chart. Values are floats for drawing; the tables have the amounts. */
export interface ChartSpec {
  title: string;
  /** Under the title, and for those who cannot see the chart. */
  caption: string;
  /** The unit of the values. */
  unit: string;
  /** What runs along the other axis. */
  across: string;
  labels: string[];
  /** The heading of each point's tooltip. */
  details: string[];
  series: Series[];
  layout: 'stacked' | 'stacked-rows' | 'lines';
}

export interface Series {
  label: string;
  values: (number | null)[];
  /** Its colour's name in the style sheet. A `limit` is drawn as a dashed line. */
  role: 'main' | 'accent' | 'muted' | 'limit';
}
