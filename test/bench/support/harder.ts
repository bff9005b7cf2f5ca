// A submission with counting, closure or time mixed into its check. Whether the two sides agree does not change,
// but that a count may wrap.
const CHECK = /check correct\s*\{\s*(\w+)\s*<=>\s*(\w+)\s*\}/;

const withCheck = (text, claim) =>
  text.replace(CHECK, (_, answer, oracle) => `check correct { ${claim(answer, oracle)} }`);

/** Each makes the new text from the old and its model, or nothing if it does not apply. */
export const mixtures = {
  counting(text, { signatures: [{ name }] }) {
    const pair = `(some disj a_, b_: ${name} | a_ != b_)`;
    return withCheck(text, (answer, oracle) => `(${answer} and #${name} > 1) <=> (${oracle} and ${pair})`);
  },
  closure(text, { fields }) {
    const field = fields.find(({ arity }) => arity === 2);
    if (!field) return undefined;
    const [owner, name] = [field.owner.name, field.name.split('<:').at(-1)];
    const step = `((${owner} <: ${name}).~(${owner} <: ${name}) - iden)`;
    return withCheck(
      text,
      (answer, oracle) =>
        `(${answer} or some iden & ^${step}) <=> (${oracle} or some a_: ${owner} | a_ in a_.${step}.*${step})`,
    );
  },
  time(text, { fields }) {
    const changing = text.replace(/\bsig\b[^{}]*\{[^{}]*\}/g, (sig) =>
      sig.replace(/([{,]\s*)(?!var\b)(\w+\s*:)/g, '$1var $2'),
    );
    if (fields.length === 0) return undefined;
    return withCheck(
      changing,
      (answer, oracle) => `always eventually ${answer} <=> not eventually always not ${oracle}`,
    );
  },
};
