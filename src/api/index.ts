// The entry point `slotcert`: an e-graph for any theory. docs/library.md is its manual.
export type { Scheduler } from '../egraph/scheduler.js';
export type { BinderPort, ContainerPort, Law, Port } from '../terms/theory.js';
export type { Cost } from './library/costs.js';
export type { OperatorDeclaration, RuleDeclaration, TheoryDeclaration } from './library/declaration.js';
export { CertificateError, InputError } from './library/errors.js';
export { EGraph } from './library/graph.js';
export type { Limits, Progress, Report, SaturateOptions } from './library/saturation.js';
export type { Certificate, Proof, Term, TermLike, Values } from './library/term.js';
export { Theory } from './library/theory.js';
export type { Analysis, Match } from './library/user-code.js';
