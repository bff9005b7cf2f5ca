// Alloy's notation for the operators of the Alloy theory. Any other operator is written `name[arguments]`.
import { looksBound, separated, type Layout, type Piece, type Reader, type View } from './view.js';

// Alloy's precedence, except that connectives never mix without parentheses.
const [
  BINDER,
  CONNECTIVE,
  UNARY,
  COMPARISON,
  UNION,
  COUNT,
  OVERRIDE,
  MEET,
  PRODUCT,
  RESTRICTION,
  JOIN,
  PRIME,
] = Array(12).keys();
const [CLOSURE, PRIMARY] = [PRIME + 1, PRIME + 2];

const INFIX = new Map<string, readonly [token: string, level: number]>([
  ...['and', 'or', 'implies', 'iff', 'until', 'releases', 'since', 'triggered'].map(
    (name) => [name, [` ${name} `, CONNECTIVE]] as const,
  ),
  ...['equal', 'intEqual', 'sameAtom', 'sameTime'].map((name) => [name, [' = ', COMPARISON]] as const),
  // These four are only in outlines.
  ['inState', [' at ', CONNECTIVE]],
  ['exactSum', [' + ', UNION]],
  ['exactDifference', [' - ', UNION]],
  ['exactProduct', [' * ', COUNT]],
  ['in', [' in ', COMPARISON]],
  ['less', [' < ', COMPARISON]],
  ['lessEqual', [' <= ', COMPARISON]],
  ['notLater', [' <= ', COMPARISON]],
  ['greater', [' > ', COMPARISON]],
  ['greaterEqual', [' >= ', COMPARISON]],
  ['union', [' + ', UNION]],
  ['difference', [' - ', UNION]],
  ['override', [' ++ ', OVERRIDE]],
  ['intersection', [' & ', MEET]],
  ['product', ['->', PRODUCT]],
  ['domainRestriction', [' <: ', RESTRICTION]],
  ['rangeRestriction', [' :> ', RESTRICTION]],
  ['join', ['.', JOIN]],
]);

const PREFIX = new Map<string, readonly [token: string, level: number, operand: number]>([
  ...['not', 'always', 'eventually', 'after', 'historically', 'once', 'before'].map(
    (name) => [name, [`${name} `, UNARY, UNARY]] as const,
  ),
  ...['no', 'some', 'lone', 'one'].map((name) => [name, [`${name} `, COMPARISON, UNION]] as const),
  ['count', ['#', COUNT, JOIN]],
  ['transpose', ['~', CLOSURE, CLOSURE]],
  ['closure', ['^', CLOSURE, CLOSURE]],
  ['reflexiveClosure', ['*', CLOSURE, CLOSURE]],
]);

const RESERVED = new Set(
  `abstract after all always and anyAtom as assert before but check disj else enum eventually exactly exists
  extends fact false for forall fun historically iden iff implies in initially Int int intNext let lone maxInt
  minInt module no none not once one open or pred releases run seq set sig since some start steps String sum
  this triggered true univ until var`.split(/\s+/),
);

/** A relation's name stands bare only if it can be nothing else. */
const symbol = (name: string, type: string, applied: boolean): string => {
  if (type === 'Rel1' && !applied && name === '#String') return 'String';
  // A string literal, in which the front end has spelled out what no name may hold.
  if (type === 'Rel1' && !applied && /^"[^\p{C}]*"$/u.test(name))
    return name.replace(/%(20|25|28|29|2c|5b|5d|7b|7d);/g, (_, code: string) =>
      String.fromCharCode(parseInt(code, 16)),
    );
  if (!/^[\p{L}\p{N}_/$]+$/u.test(name)) return `@${JSON.stringify(name)}`;
  const plain = /^[A-Za-z][\w/]*$/.test(name) && !RESERVED.has(name) && !looksBound(name);
  return plain && !applied && /^Rel\d$/.test(type) ? name : `@${name}`;
};

/** An operator's name without its arities or types. */
const family = ({ head }: View): string =>
  head.kind === 'operator' && /^[a-z]/.test(head.name)
    ? head.name.replace(/\d(_\d)?$/, '').replace(/^(if|let)(Formula|Integer|Rel).*/, '$1')
    : '';

const laid = (level: number, ...pieces: (Piece | Piece[])[]): Layout => ({ level, pieces: pieces.flat() });
const at = (view: View, level: number): Piece => ({ view, level });

/** With `literal`, terms that mean the same but differ are printed differently. */
export const alloyLayout = (reader: Reader, view: View, literal: boolean): Layout => {
  const operands = (of: View): View[] => {
    const ports = reader.children(of);
    return ports.length === 1 && ports[0].head.kind === 'list' ? reader.children(ports[0]) : ports;
  };
  const membership = ([relation, ...atoms]: View[], token: string): Layout =>
    laid(COMPARISON, separated(atoms, '->', PRIMARY), token, at(relation, UNION));

  const numeral = (op: string): Layout | undefined => {
    let [inner, n] = [view, 0];
    for (; family(inner) === op && inner.args.length === 1; n++) [inner] = reader.children(inner);
    if (family(inner) !== 'zero') return undefined;
    return op === 'increment' ? laid(PRIMARY, `${n}`) : laid(UNION, `-${n}`);
  };

  const negation = (operand: View): Layout | undefined => {
    const [op, parts] = [family(operand), operands(operand)];
    if (parts.length < 2) return undefined;
    if (op === 'has') return membership(parts, ' not in ');
    const token = op === 'in' ? ' not in ' : INFIX.get(op)?.[0] === ' = ' && ' != ';
    return token ? laid(COMPARISON, separated(parts, token, UNION)) : undefined;
  };

  const guarded = (universal: boolean, name: string, body: View): Layout | undefined => {
    if (family(body) !== (universal ? 'or' : 'and')) return undefined;
    const items = operands(body);
    for (const item of items.length > 1 ? items : []) {
      const member = universal ? family(item) === 'not' && operands(item)[0] : item;
      if (!member || member.head.key !== 'has1') continue;
      const [domain, atom] = operands(member);
      if (!atom || reader.boundName(atom) !== name || reader.mayMention(domain, name)) continue;
      const rest = items.filter((other) => other !== item);
      const matrix = separated(rest, universal ? ' or ' : ' and ', rest.length > 1 ? UNARY : BINDER);
      return laid(BINDER, `${universal ? 'all' : 'some'} ${name}: `, at(domain, UNION), ' | ', matrix);
    }
    return undefined;
  };

  const binding = (op: string, args: View[]): Layout | undefined => {
    const { names, types, body } = reader.enter(args[args.length - 1]);
    const declared = names.map((name, i) => `${name}: ${types[i]}`).join(', ');
    if (args.length === 1 && op === 'comprehension')
      return laid(PRIMARY, `{${declared} | `, at(body, BINDER), '}');
    if (args.length === 1 && (op === 'forall' || op === 'exists')) {
      const sugared = !literal && names.length === 1 && guarded(op === 'forall', names[0], body);
      const word = !('names' in args[0].head) ? op : op === 'forall' ? 'all' : 'some';
      return sugared || laid(BINDER, `${word} ${declared} | `, at(body, BINDER));
    }
    if (args.length !== 2 || !['all', 'some', 'no', 'sum', 'let'].includes(op)) return undefined;
    const start = `${op} ${names.join(', ')}${op === 'let' ? ' =' : ':'} `;
    const pieces = [start, at(args[0], COMPARISON + 1)];
    // In an outline, whose binders come with names, a run of quantifiers is written as one.
    let matrix = body;
    while ((op === 'all' || op === 'some') && family(matrix) === op && matrix.args.length === 2) {
      const [domain, binder] = reader.children(matrix);
      if (!('names' in binder.head)) break;
      const inner = reader.enter(binder);
      pieces.push(`, ${inner.names.join(', ')}: `, at(domain, COMPARISON + 1));
      matrix = inner.body;
    }
    return laid(BINDER, pieces, ' | ', at(matrix, BINDER));
  };

  const special = (op: string, args: View[]): Layout | false | undefined => {
    const [first, second, third] = args;
    if (args.at(-1)?.head.kind === 'binder') return binding(op, args);
    const [infix, prefix] = [INFIX.get(op), PREFIX.get(op)];
    if (infix && args.length > 1) {
      const [token, level] = infix;
      const left = at(first, level === JOIN || op.startsWith('exact') ? level : level + 1);
      return laid(level, left, token, separated(args.slice(1), token, level + 1));
    }
    if (prefix && args.length === 1)
      return (
        (op === 'not' && !literal && negation(first)) || laid(prefix[1], prefix[0], at(first, prefix[2]))
      );
    switch (`${op}/${args.length}`) {
      case 'zero/0':
        return laid(PRIMARY, '0');
      case 'increment/1':
      case 'decrement/1':
        return numeral(op);
      case 'none/0': {
        const arity = Number(view.head.key.slice(4)) || 1;
        return (
          (arity === 1 || !literal) &&
          laid(arity > 1 ? PRODUCT : PRIMARY, `${'none->'.repeat(arity - 1)}none`)
        );
      }
      case 'atom/1':
      case 'value/1':
        return !literal && laid(PRIMARY, at(first, PRIMARY));
      case 'prime/1':
        return laid(PRIME, at(first, PRIMARY), "'");
      case 'at/2':
        return family(first) === 'start' && laid(UNARY, 'initially ', at(second, UNARY));
      case 'if/3':
        return laid(BINDER, at(first, UNARY), ' implies ', at(second, UNARY), ' else ', at(third, UNARY));
      default:
        return op === 'has' && args.length > 1 && membership(args, literal ? ' ∈ ' : ' in ');
    }
  };

  const { head } = view;
  if (head.kind === 'list') return laid(PRIMARY, '[', separated(reader.children(view), ', ', BINDER), ']');
  if (head.kind === 'binder') {
    const { names, types, body } = reader.enter(view);
    return laid(
      BINDER,
      `bind ${names.map((name, i) => `${name}: ${types[i]}`).join(', ')} | `,
      at(body, BINDER),
    );
  }
  const args = operands(view);
  const layout = special(family(view), args);
  if (layout) return layout;
  const applied = view.args.length > 0;
  const name =
    head.kind === 'operator' && head.name[0] === '@'
      ? symbol(head.name.slice(1), head.type, applied)
      : head.key.replace(/^#(\d+)$/, '‹$1›'); // In Alloy, # counts.
  return applied ? laid(PRIMARY, `${name}[`, separated(args, ', ', BINDER), ']') : laid(PRIMARY, name);
};
