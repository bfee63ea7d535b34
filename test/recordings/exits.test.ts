import { expect, test } from 'vitest';
import { SAMPLES } from '../../src/host/samples.js';
import { explain, predict, snapshot } from '../../src/index.js';
import { idsOf } from '../support/elections.js';
import { bruteExits, exitsOf } from '../support/exits.js';

test("on hub, every winner's exits are those that simulating each voter's chill shows", async () => {
  const hub = await snapshot(SAMPLES.next);
  const winners = idsOf((await predict(hub)).winners);
  const exits = exitsOf(await explain(winners, hub, { exits: hub.input.voters.length }));
  expect(exits).toEqual(bruteExits(hub, winners));
  expect(Object.values(exits).flat().length).toBeGreaterThan(100);
});
