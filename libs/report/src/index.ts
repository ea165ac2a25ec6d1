export type { Proof } from './proof';
export { proofObjection } from './proof-objection';
export { reportChunks, type ReportExtras } from './report';
