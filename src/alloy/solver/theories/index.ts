import { uses, type Technique } from '../budgets.js';
import type { Branch, Theory } from '../theory.js';
import { integers } from './integers/integers.js';
import { Paths } from './paths/paths.js';
import { Reachability } from './paths/reachability.js';
import { HigherOrder } from './relations/higher-order.js';
import { Time } from './time/time.js';

/** Those whose lemmas are as a rule free come first, as the others then need not be asked. */
export function theoriesFor(branch: Branch): Record<string, Theory> {
  const closure = new Reachability(branch);
  const all = {
    closure,
    time: new Time(branch),
    ...(!branch.setting.bare && { paths: new Paths(branch, closure) }),
    integers: integers(branch),
    relations: new HigherOrder(branch),
  } satisfies Partial<Record<Technique, Theory>>;
  return Object.fromEntries(Object.entries(all).filter(([name]) => uses(branch.strategy, name as Technique)));
}
