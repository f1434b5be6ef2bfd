import fc from "fast-check";
import * as assert from "uvu/assert";
import { NameTable } from "../../src/script/name-table.ts";
import { suite } from "../harness.ts";

const test = suite("tables of names");

interface Value {
  rank: number;
}
const higher = (known: Value, other: Value) => (other.rank > known.rank ? other : known);

test("they behave as maps that copy what they merge, order included", () => {
  const table = fc.nat(3);
  const step = fc.oneof(
    fc.record({ into: table, name: fc.nat(25).map((n) => `n${n}`), rank: fc.nat(3) }),
    fc.record({ into: table, from: table }),
  );
  const agrees = fc.property(fc.array(step, { maxLength: 80, size: "max" }), (steps) => {
    const pairs = Array.from(
      { length: 4 },
      () => [new NameTable<Value>(), new Map<string, Value>()] as const,
    );
    for (const each of steps) {
      const [real, model] = pairs[each.into];
      if ("name" in each) for (const target of [real, model]) target.set(each.name, each);
      else {
        real.merge(pairs[each.from][0], higher);
        for (const [name, value] of pairs[each.from][1])
          model.set(name, higher(model.get(name) ?? value, value));
      }
    }
    for (const [real, model] of pairs) {
      assert.equal([real.names(), real.names(3)], [[...model.keys()], [...model.keys()].slice(0, 3)]);
      for (let n = 0; n <= 25; n++) assert.is(real.get(`n${n}`), model.get(`n${n}`));
    }
  });
  fc.assert(agrees, { seed: 1, numRuns: 300 });
});

test("names that share a bucket are kept apart", () => {
  const [evens, odds] = [new NameTable<Value>(), new NameTable<Value>()];
  const ranks = Array.from({ length: 50_000 }, (_, rank) => rank);
  for (const rank of ranks) (rank % 2 === 0 ? evens : odds).set(`n${rank}`, { rank });
  evens.merge(odds, higher);
  assert.ok(ranks.every((rank) => evens.get(`n${rank}`)?.rank === rank));
  assert.ok(ranks.every((rank) => (odds.get(`n${rank}`) === undefined) === (rank % 2 === 0)));
});

test.run();
