export { inspect, type ServiceRow } from './inspect.js';
export { toMermaid } from './mermaid.js';
export { type TraceEvent, trace } from './trace.js';
export { type Problem, type ScopeDescription, verify } from './verify/verify.js';
