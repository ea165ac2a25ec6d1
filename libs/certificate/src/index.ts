export {
  certificateText,
  checkCertificate,
  formatFor,
  parseCertificate,
  type Certificate,
} from './certificate';
export { checkBound, type BoundVerdict, type CheckProgress, type CheckSettings } from './check-bound';
export { LocalChecker, type Checker } from './checker';
