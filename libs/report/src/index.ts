export { overviewHtml } from './overview';
export { parseOverview, type OverviewRow } from './overview-rows';
export type { Proof } from './proof';
export { proofObjection } from './proof-objection';
export { reportChunks, type ReportExtras } from './report';
