export { realiser, type RealiserOptions } from './realiser';
