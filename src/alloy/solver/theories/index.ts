import { uses, type Technique } from '../budgets.js';
import type { Branch, Theory } from '../theory.js';
import { integers } from './integers/integers.js';
import { Paths } from './paths/paths.js';
import { Reachability } from './paths/reachability.js';
import { Rings } from './paths/rings.js';
import { HigherOrder } from './relations/higher-order.js';
import { Time } from './time/time.js';

/** Those whose lemmas are as a rule free come first, as the others then need not be asked. */
export function theoriesFor(branch: Branch): Record<string, Theory> {
  const rings = !branch.setting.bare && uses(branch.strategy, 'paths') ? new Rings(branch) : undefined;
  const closure = new Reachability(branch, rings);
  const all = {
    closure,
    time: new Time(branch),
    ...(rings && { paths: new Paths(branch, closure, rings) }),
    integers: integers(branch),
    relations: new HigherOrder(branch),
  } satisfies Partial<Record<Technique, Theory>>;
  return Object.fromEntries(Object.entries(all).filter(([name]) => uses(branch.strategy, name as Technique)));
}
