import type { Host } from '../questions/host.js';
import type { Options } from '../questions/options/option.js';

export interface Route {
  path: string;
  methods: readonly ('GET' | 'POST')[];
  summary: string;
  options: Options;
  /** Its JSON Schema. */
  reply: object;
  /** Its reply is a web page, and not JSON. */
  isPage?: boolean;
  /** Gives the reply's body. */
  answer(request: Record<string, unknown>, host: Host): Promise<string>;
}
