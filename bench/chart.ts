import type { Point } from './detection.js';

const [WIDTH, HEIGHT, MARGIN] = [440, 340, 44];
const SPEEDS = [0.1, 1, 10, 100];
const RECALLS = [0, 0.25, 0.5, 0.75, 1];

const xOf = (speed: number): number => Math.round(MARGIN + ((Math.log10(speed) + 1.5) / 3.6) * (WIDTH - 1.5 * MARGIN));
const yOf = (recall: number): number => Math.round(HEIGHT - MARGIN - recall * (HEIGHT - 2.2 * MARGIN));
const text = (x: number, y: number, words: string | number, anchor = 'middle'): string =>
  `<text x="${x}" y="${y}" text-anchor="${anchor}">${words}</text>`;

function panel(input: string, points: readonly Point[]): string[] {
  return [
    text(WIDTH / 2, 20, `Recall on ${input}`),
    text(WIDTH / 2, HEIGHT - 8, 'MB/s on one core'),
    ...SPEEDS.flatMap((speed) => [
      `<path d="M${xOf(speed)} ${yOf(0)}V${yOf(1)}"/>`,
      text(xOf(speed), yOf(0) + 16, speed),
    ]),
    ...RECALLS.flatMap((recall) => [
      `<path d="M${MARGIN} ${yOf(recall)}H${xOf(100)}"/>`,
      text(MARGIN - 6, yOf(recall) + 4, recall, 'end'),
    ]),
    ...points.flatMap(({ tool, megabytesPerSecond, recall = 0 }) => {
      const [x, y] = [xOf(megabytesPerSecond), yOf(recall)];
      const dot = `<circle cx="${x}" cy="${y}" r="5" fill="${tool.startsWith('Cloakroom') ? '#0b7a6b' : '#999'}"/>`;
      // Points lie close together, so each tool's name has its own side.
      if (tool.endsWith('full') || (tool.endsWith('off') && recall < 0.5))
        return [dot, text(x - 9, y + 4, tool, 'end')];
      if (tool.endsWith('off')) return [dot, text(x + 9, y + 4, tool, 'start')];
      return [dot, text(x + (tool.startsWith('@') ? 24 : 0), y + (tool === 'openredaction' ? 20 : -11), tool)];
    }),
  ];
}

/** Recall against speed, one panel for each labelled input. */
export function drawChart(points: readonly Point[]): string {
  const inputs = [...new Set(points.filter(({ recall }) => recall !== undefined).map(({ input }) => input))];
  const panels = inputs.map((input, index) => {
    const parts = panel(
      input,
      points.filter((point) => point.input === input),
    );
    return `<g transform="translate(${index * WIDTH})">\n${parts.join('\n')}\n</g>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${inputs.length * WIDTH}" height="${HEIGHT}" font-family="sans-serif" font-size="12">
<title>Recall against speed</title><style>path { stroke: #ddd }</style><rect width="100%" height="100%" fill="#fff"/>
${panels.join('\n')}
</svg>
`;
}
