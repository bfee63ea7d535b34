// One body that both services take: Slack reads `text`, and Discord `content`.
import { printable } from '../formats/cells.js';

/** Discord takes 2,000 characters, of which the fence needs a few. Slack takes far more. */
const MAX_LENGTH = 1_980;

const DISCORD_SUPPRESS_EMBEDS = 4;

/** Where a mention, a link, a domain or an emoji's code could start. */
const ACTIVE_MARKS = /[@#]|:(?=[\p{L}/+_-])|\.(?=\p{L})/gu;
const ZERO_WIDTH_SPACE = '\u200b';

const SLACK_ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

/** Anyone can write a name, so nothing in the message may mention, link or format. */
export function webhookBody(message: string): object {
  const plain = shortened(printable(message).replace(ACTIVE_MARKS, `$&${ZERO_WIDTH_SPACE}`));
  return {
    text: plain.replace(/[&<>]/g, (mark) => SLACK_ENTITIES[mark]),
    mrkdwn: false,
    link_names: false,
    unfurl_links: false,
    // Nothing is markup inside a fence, and only a backtick could end it.
    content: `\`\`\`\n${plain.replaceAll('`', "'")}\n\`\`\``,
    allowed_mentions: { parse: [] },
    flags: DISCORD_SUPPRESS_EMBEDS,
  };
}

function shortened(text: string): string {
  if (text.length <= MAX_LENGTH) return text;
  return `${text.slice(0, MAX_LENGTH - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}
