// The entry point `slotcert`: an e-graph for any theory. docs/library.md is its manual.
export type { BinderPort, ContainerPort, Law, Port } from '../terms/theory.js';
export { CertificateError, InputError } from './library/errors.js';
export { EGraph } from './library/graph.js';
export type { Certificate, Cost, Limits, Report, SaturateOptions } from './library/graph.js';
export type { Proof, Term, TermLike, Values } from './library/term.js';
export { Theory } from './library/theory.js';
export type { OperatorDeclaration, RuleDeclaration, TheoryDeclaration } from './library/theory.js';
